#include "cohort/reading/vocabulary.h"

#include "support/text.h"

namespace dessin {
namespace {

bool is_word_of_part(std::string_view word) {
    return is_one_of(word,
                     {"exo", "exos", "exercice", "exercices", "exercise", "exercises", "question",
                      "partie", "part", "version", "essai", "test", "brouillon", "draft"});
}

bool is_word_of_work(std::string_view word) {
    return is_word_of_part(word) ||
           is_one_of(
               word,
               {"tp",           "xiii",      "tpxiii",     "tpdessin",   "lab",       "dessin",
                "drawing",      "droites",   "courbes",    "lissage",    "squelette", "skeleton",
                "main",         "src",       "source",     "sources",    "code",      "include",
                "build",        "tests",     "projet",     "project",    "programme", "devoir",
                "travail",      "rendu",     "submission", "final",      "finale",    "old",
                "new",          "ancien",    "nouveau",    "copie",      "copy",      "backup",
                "sauvegarde",   "bis",       "corrige",    "correction", "solution",  "fonctions",
                "functions",    "utils",     "base",       "image",      "images",    "docs",
                "rapport",      "sujet",     "enonce",     "ligne",      "lignes",    "cercle",
                "cercles",      "rectangle", "rectangles", "disque",     "disques",   "bresenham",
                "unpeudedessin"});
}

bool is_short_number(std::string_view word) {
    return is_number(word) && word.size() < 5;
}

bool has_word(std::string_view name, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(name_words(name),
                               [&](const std::string& word) { return is_one_of(word, words); });
}

}  // namespace

std::vector<bool> mark_words_of_work(const NameWords& words) {
    std::vector<bool> marks(words.size());
    for (std::size_t i = 0; i < words.size(); ++i) {
        const bool numbered =
            i + 1 < words.size() && is_short_number(words[i + 1]) && words[i + 1].size() <= 2;
        if (i + 2 < words.size() && words[i] + words[i + 1] + words[i + 2] == "unpeude")
            marks[i] = marks[i + 1] = marks[i + 2] = true;
        if (!is_word_of_work(words[i]) && !(numbered && is_one_of(words[i], {"v", "q", "ex"})))
            continue;
        marks[i] = true;
        if (numbered) marks[++i] = true;
    }
    return marks;
}

NameWords personal_words(std::string_view name) {
    const NameWords words = name_words(name);
    const std::vector<bool> of_work = mark_words_of_work(words);
    NameWords personal;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (!of_work[i]) personal.push_back(words[i]);
    }
    return personal;
}

bool is_personal(std::string_view name) {
    const NameWords words = personal_words(name);
    return !std::ranges::all_of(words, is_short_number) ||
           (!words.empty() && words.size() == name_words(name).size());
}

bool is_name_of_class(std::string_view name) {
    const NameWords words = name_words(name);
    return has_word(name, {"groupe",      "group",    "groupes",  "groups",  "gr",      "grp",
                           "td",          "section",  "classe",   "class",   "promo",   "rendus",
                           "submissions", "copies",   "depots",   "devoirs", "travaux", "etudiants",
                           "eleves",      "students", "download", "moodle",  "canvas",  "export",
                           "lundi",       "mardi",    "mercredi", "jeudi",   "vendredi"}) ||
           (!words.empty() && words[0].starts_with("group") && words[0].size() <= 7) ||
           (words.size() >= 2 && is_one_of(words[0], {"g", "l"}) && words[1].size() == 1);
}

bool is_name_of_team(std::string_view name) {
    return contains(name, "&") || is_name_of_class(name) ||
           std::ranges::any_of(name_words(name), is_filler);
}

bool is_filler(std::string_view word) {
    return is_one_of(word, {"et", "and", "amp", "binome", "trinome", "equipe", "team"});
}

bool is_name_of_part(std::string_view name) {
    return std::ranges::any_of(name_words(name), is_word_of_part) ||
           has_word(name, {"v", "q", "ex"});
}

std::string plain_name(const Node& node) {
    const bool has_ending = !node.is_folder || node.name.ends_with(".git") || is_archive(node.name);
    return has_ending ? without_ending(node.name) : node.name;
}

bool is_stray(const Node& node) {
    if (node.is_folder)
        return !node.on_disk.empty() &&
               (is_there(node.on_disk / results_marker) ||
                (node.name.ends_with(".shards") && is_there(node.on_disk / "1" / results_marker)));
    const std::string stem = lower_case(without_ending(node.name));
    const std::string ending = lower_case(fs::path(node.name).extension().string());
    return is_one_of(stem,
                     {"readme", "lisezmoi", "makefile", "license", "notes", "liste", "roster"}) ||
           is_header(node.name) ||
           is_one_of(ending, {".csv", ".tsv", ".json", ".md", ".html", ".xlsx", ".ods", ".ppm",
                              ".png", ".sh", ".log"});
}

}  // namespace dessin
