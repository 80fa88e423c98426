#include "cohort/marking/hand_marks.h"

#include <fmt/format.h>

#include <cmath>

#include "sheets/squelette_types.h"
#include "support/cache.h"
#include "support/text.h"
#include "syntax/top_level_items.h"

namespace dessin {
namespace {

/// Backquotes would end the quotation, and a spreadsheet may save any other letter as `?`.
std::string bare_code(std::string_view code) {
    std::string bare(code);
    std::erase_if(bare, [](char c) {
        return is_space(c) || c == '`' || c == '?' || static_cast<unsigned char>(c) > 127;
    });
    return bare;
}

/// The review places every comment of the class again at each decision.
std::vector<std::string> remembered_scopes(const std::string& source) {
    thread_local std::map<std::string, std::vector<std::string>> known;
    const auto [entry, is_new] = known.try_emplace(content_hash(source));
    if (is_new) entry->second = scopes_of_lines(source);
    return entry->second;
}

struct CommentedSource {
    std::string path;
    std::vector<std::string> lines;
    std::vector<std::string> scopes;
};

/// The lines that it could be about, from the strongest evidence that fits any.
std::vector<PlacedComment> places_for(const LineComment& comment,
                                      const std::vector<CommentedSource>& sources) {
    const std::string code = bare_code(comment.code.value_or(""));
    const std::string scope = comment.scope.value_or("");
    std::array<std::vector<PlacedComment>, 3> by_evidence;
    bool has_its_function = false;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const CommentedSource& source = sources[i];
        const bool is_named = ("/" + source.path).ends_with("/" + comment.file);
        for (std::size_t at = 0; at < source.lines.size(); ++at) {
            has_its_function = has_its_function || (comment.scope && source.scopes[at] == scope);
            if (comment.code && bare_code(source.lines[at]) != code) continue;
            const bool is_there = comment.scope ? source.scopes[at] == scope
                                                : is_named && std::cmp_equal(at + 1, comment.line);
            if (is_there || comment.code)
                by_evidence.at(!is_there  ? 2
                               : is_named ? 0
                                          : 1)
                    .push_back({comment, i, at + 1, std::string(trim(source.lines[at]))});
        }
    }
    // The same code elsewhere will do only if it was the one of its kind in a function that is
    // gone.
    if (has_its_function || contains(scope, "/")) by_evidence[2].clear();
    return !by_evidence[0].empty()   ? by_evidence[0]
           : !by_evidence[1].empty() ? by_evidence[1]
                                     : by_evidence[2];
}

}  // namespace

MarkedPart mark_part(const HandPart& part, const Decision& decision, const Decided& decided) {
    MarkedPart marked{{part.name, std::nullopt}};
    const auto found = decision.parts.find(part.name);
    if (found == decision.parts.end() || decision.refused.contains(part.name)) return marked;
    const PartDecision& given = found->second;
    double left = part.max_score;
    for (const long number : given.remarks) {
        const auto remark = decided.find(remark_id(part.name, number));
        if (remark == decided.end())
            return {{part.name, std::nullopt},
                    {},
                    Message{"look.no_such_remark", {{"name", part.name}, {"number", number}}}};
        const double off = given.points ? 0 : remark->second.deduction;
        const std::string text = one_line(remark->second.comment, 10000);
        left -= off;
        if (text.empty()) continue;
        marked.mark.remarks.push_back(text);
        if (remark->second.deduction > 0) marked.mark.costly_remarks.push_back(text);
        marked.told.push_back({off > 0 ? "decided.remark_costs" : "decided.remark",
                               {{"name", part.name}, {"text", text}, {"points", off}}});
    }
    const double points = given.points.value_or(std::max(0.0, std::round(left * 1e6) / 1e6));
    marked.mark.points = points;
    marked.told.insert(
        marked.told.begin(),
        {"decided.part", {{"name", part.name}, {"points", points}, {"max", part.max_score}}});
    return marked;
}

std::vector<std::string> scopes_of_lines(const std::string& source) {
    const std::vector<std::string_view> lines = split(source, '\n');
    // What lies between two functions goes with the first.
    std::map<std::size_t, std::string> functions{{0, ""}};
    for (const TopLevelItem& item : split_items(lex(source).tokens, {}, squelette_type_names())) {
        if (item.is_function())
            functions[static_cast<std::size_t>(item.first_line() - 1)] = item.name;
    }
    std::map<std::pair<std::string, std::string>, std::vector<std::size_t>> alike;
    for (std::size_t i = 0; i < lines.size(); ++i)
        alike[{std::prev(functions.upper_bound(i))->second, bare_code(lines[i])}].push_back(i);
    std::vector<std::string> scopes(lines.size());
    for (const auto& [kind, places] : alike) {
        for (std::size_t rank = 0; const std::size_t i : places)
            scopes[i] = kind.first +
                        (places.size() > 1 ? fmt::format(" {}/{}", ++rank, places.size()) : "");
    }
    return scopes;
}

std::vector<PlacedComment> place_comments(const std::vector<LineComment>& comments,
                                          const Outcome& outcome, const fs::path& folder) {
    std::vector<CommentedSource> sources;
    for (std::size_t i = 0; i < outcome.sources.size() && !comments.empty(); ++i) {
        CommentedSource& source = sources.emplace_back(CommentedSource{outcome.path_of(i), {}, {}});
        // A run that is under way may have removed it for a moment.
        const fs::path file = folder / outcome.sources[i];
        const std::string text = is_file(file) ? printable(read_file(file)) : "";
        for (const std::string_view line : split(text, '\n')) source.lines.emplace_back(line);
        source.scopes = remembered_scopes(text);
    }
    std::vector<PlacedComment> placed;
    for (const LineComment& comment : comments) {
        const std::vector<PlacedComment> places = places_for(comment, sources);
        placed.push_back(places.size() == 1 ? places[0] : PlacedComment{comment});
    }
    std::ranges::stable_sort(
        placed, {}, [](const PlacedComment& one) { return std::pair(one.source, one.line); });
    return placed;
}

}  // namespace dessin
