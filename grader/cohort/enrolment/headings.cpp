#include "cohort/enrolment/headings.h"

#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

bool is_word_for_student(std::string_view word) {
    return is_one_of(word,
                     {"eleve", "etudiant", "etudiante", "student", "apprenant", "participant"});
}

/// In the singular, without the words that only say whose column it is.
NameWords telling_words(std::string_view heading) {
    NameWords words;
    for (std::string word : name_words(heading)) {
        if (word.size() > 3 && word.ends_with('s') && !word.ends_with("ss")) word.pop_back();
        if (!is_word_for_student(word) &&
            !is_one_of(word, {"de", "d", "du", "l", "la", "et", "of", "the", "and", "s", "e", "o"}))
            words.push_back(word);
    }
    return words;
}

bool is_among(std::string_view key, std::string_view words) {
    return std::ranges::count(split(words, ' '), key) > 0;
}

}  // namespace

std::optional<Column> column_headed(std::string_view heading) {
    const NameWords words = telling_words(heading);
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
    if (is_among(key,
                 "name nom fullname nomcomplet lastname surname familyname nomfamille "
                 "nomdefamille nomprenom prenomnom nompatronymique patronyme "
                 "nomnaissance nomusage nomusuel identite rosteridentifier firstlastname "
                 "lastnamefirstname firstnamelastname"))
        return Column::Name;
    if (is_one_of(key,
                  {"firstname", "prenom", "givenname", "forename", "prenomusuel", "prenomusage"}))
        return Column::FirstName;
    if (is_among(key,
                 "id identifier identifiant numero num no n number code codetu matricule "
                 "ine nip apogee codeapogee numeroapogee codenip idnumber "
                 "numeroidentification sisuserid"))
        return Column::Number;
    if (is_one_of(key, {"login", "username", "nomutilisateur", "utilisateur", "uid", "github",
                        "githubusername", "gitlab", "sisloginid"}) ||
        contains(key, "mail") || contains(key, "courriel") || key == "adresseelectronique")
        return Column::Login;
    if (is_among(key,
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

std::multimap<Column, std::size_t> columns_in(const Row& headings) {
    std::multimap<Column, std::size_t> columns;
    // A bare "Student" may head numbers beside a "Name", and a bare "N°" may only count the rows.
    for (const bool vague : {false, true}) {
        for (std::size_t i = 0; i < headings.size(); ++i) {
            const auto column = column_headed(headings[i]);
            const bool is_vague = telling_words(headings[i]).empty() ||
                                  is_one_of(name_key(headings[i]), {"n", "no", "num"});
            if (column && is_vague == vague) columns.emplace(*column, i);
        }
    }
    return columns;
}

}  // namespace dessin
