#include "cohort/reading/headings.h"

#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

bool is_word_for_student(std::string_view word) {
    return is_one_of(word,
                     {"eleve", "etudiant", "etudiante", "student", "apprenant", "participant"});
}

/// A heading's words in the singular, without articles or "student": `Nom de l'élève` gives `nom`.
NameWords significant_words(std::string_view heading) {
    NameWords words;
    for (std::string word : name_words(heading)) {
        if (word.size() > 3 && word.ends_with('s') && !word.ends_with("ss")) word.pop_back();
        if (!is_word_for_student(word) &&
            !is_one_of(word, {"de", "d", "du", "l", "la", "et", "of", "the", "and", "s", "e", "o"}))
            words.push_back(word);
    }
    return words;
}

bool heads_names(const std::string& cell) {
    const auto column = column_headed(cell);
    return column == Column::Name || column == Column::FirstName;
}

/// The second row of headings says which name a column holds, or what it is out of.
bool continues_headings(const Row& upper, const Row& lower) {
    bool any = false;
    for (std::size_t i = 0; i < std::max(upper.size(), lower.size()); ++i) {
        const std::string cell = cell_at(lower, i);
        if (contains(cell, ":")) return false;
        if (heads_names(cell) || cell.starts_with('/')) {
            any = true;
        } else if (!cell.empty() && heads_names(cell_at(upper, i))) {
            return false;
        }
    }
    return any;
}

Row stacked(const Row& upper, Row lower) {
    lower.resize(std::max(lower.size(), upper.size()));
    for (std::size_t i = 0; i < upper.size(); ++i) {
        if (trim(lower[i]).empty() || trim(lower[i]).starts_with('/'))
            lower[i] = trim(upper[i] + " " + lower[i]);
    }
    return lower;
}

}  // namespace

std::optional<Column> column_headed(std::string_view heading) {
    const NameWords words = significant_words(heading);
    std::string key = join(words, "");
    if (key.starts_with("student")) key.erase(0, 7);
    if (key.empty()) {
        const auto for_student = [](const std::string& word) {
            return is_word_for_student(word) ||
                   is_word_for_student(word.substr(0, word.size() - 1));
        };
        return std::ranges::any_of(name_words(heading), for_student) ? std::optional(Column::Name)
                                                                     : std::nullopt;
    }
    if (is_listed(key,
                  "name nom fullname nomcomplet lastname surname familyname nomfamille "
                  "nomdefamille nomprenom prenomnom nompatronymique patronyme "
                  "nomnaissance nomusage nomusuel identite rosteridentifier firstlastname "
                  "lastnamefirstname firstnamelastname"))
        return Column::Name;
    if (is_one_of(key,
                  {"firstname", "prenom", "givenname", "forename", "prenomusuel", "prenomusage"}))
        return Column::FirstName;
    if (is_listed(key,
                  "id identifier identifiant numero num no n number code codetu matricule "
                  "ine nip apogee codeapogee numeroapogee codenip idnumber "
                  "numeroidentification sisuserid"))
        return Column::Number;
    if (is_one_of(key, {"login", "username", "nomutilisateur", "utilisateur", "uid", "github",
                        "githubusername", "gitlab", "sisloginid"}) ||
        contains(key, "mail") || contains(key, "courriel") || key == "adresseelectronique")
        return Column::Login;
    if (is_listed(key,
                  "repository repo url git path folder file source submission location "
                  "depot depotgit chemin dossier fichier rendu lien repositoryurl repourl "
                  "urldepot"))
        return Column::Place;
    if (is_one_of(key, {"commit", "sha"})) return Column::Commit;
    if (is_one_of(key, {"ref", "branch", "branche", "tag", "etiquette"})) return Column::Ref;
    if (is_one_of(key,
                  {"group", "groupe", "td", "groupetd", "groupetp", "section", "classe", "class"}))
        return Column::Group;
    if (is_one_of(key,
                  {"deadline", "extension", "datelimite", "echeance", "delai", "prolongation"}))
        return Column::Deadline;
    return std::nullopt;
}

Columns columns_in(const Row& headings) {
    Columns columns;
    // A bare "Student" may head numbers beside a "Name", and a bare "N°" may only count the rows.
    for (const bool vague : {false, true}) {
        for (std::size_t i = 0; i < headings.size(); ++i) {
            const auto column = column_headed(headings[i]);
            const bool is_vague =
                significant_words(headings[i]).empty() || is_row_counter(headings[i]);
            if (column && is_vague == vague) columns.emplace(*column, i);
        }
    }
    return columns;
}

bool is_row_counter(std::string_view heading) {
    return is_one_of(name_key(heading), {"n", "no", "num"});
}

std::optional<Headings> find_headings(const Table& rows,
                                      const std::function<std::size_t(const Row&)>& worth) {
    std::optional<Headings> best;
    std::size_t most = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(rows.size(), 100); ++i) {
        const bool on_two = i + 1 < rows.size() && continues_headings(rows[i], rows[i + 1]);
        Headings here =
            on_two ? Headings{stacked(rows[i], rows[i + 1]), i + 1} : Headings{rows[i], i};
        // A title that adds nothing to the row below it is no heading.
        const std::size_t value = worth(here.cells);
        if (value < most || value == 0 || (value == most && (!best || best->row != i))) continue;
        most = value;
        best = std::move(here);
    }
    return best;
}

bool is_summary(std::string_view name) {
    const NameWords words = significant_words(name);
    const auto is_figure = [](const std::string& word) {
        return is_listed(
            word,
            "moyenne moy mediane total totaux ecart effectif minimum maximum average mean median "
            "deviation stdev coefficient coef bareme nombre");
    };
    const auto goes_with_one = [&](const std::string& word) {
        return is_figure(word) || is_number(word) ||
               is_listed(
                   word,
                   "classe class groupe group generale type standard des note min max mini maxi");
    };
    const bool is_count = words.size() == 1 && is_number(words[0]) &&
                          name_words(name).size() == 2 && is_digit(trim(name)[0]);
    return is_count ||
           (std::ranges::all_of(words, goes_with_one) &&
            (std::ranges::any_of(words, is_figure) || (words.size() == 2 && words[0] == "note")));
}

}  // namespace dessin
