#include "cohort/marking/hand_marks.h"

#include <cmath>

#include "support/text.h"

namespace dessin {
namespace {

/// A comment quotes its code between backquotes, so those count for nothing either.
std::string without_spaces(std::string_view code) {
    std::string bare(code);
    std::erase_if(bare, [](char c) { return is_space(c) || c == '`'; });
    return bare;
}

struct CommentedSource {
    std::string path;
    std::vector<std::string> lines;
    std::vector<std::string> bare_lines;
};

std::vector<PlacedComment> places_for(const LineComment& comment,
                                      const std::vector<CommentedSource>& sources) {
    std::vector<std::string> quoted;
    const std::string code = replace_all(comment.code.value_or(""), "⏎", "\n");
    for (const std::string_view line : split(code, '\n')) quoted.push_back(without_spaces(line));
    std::vector<PlacedComment> places;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const CommentedSource& source = sources[i];
        const bool is_named = ("/" + source.path).ends_with("/" + comment.file);
        for (std::size_t end = quoted.size(); end <= source.lines.size(); ++end) {
            const bool is_in_place = is_named && std::cmp_equal(end, comment.line);
            const auto these =
                std::span(source.bare_lines).subspan(end - quoted.size(), quoted.size());
            if (comment.code ? !std::ranges::equal(these, quoted) : !is_in_place) continue;
            places.push_back({comment, i, end, std::string(trim(source.lines[end - 1]))});
            if (is_in_place && comment.code) return {places.back()};
        }
    }
    return places;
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

std::vector<PlacedComment> place_comments(const std::vector<LineComment>& comments,
                                          const Outcome& outcome, const fs::path& folder) {
    std::vector<CommentedSource> sources;
    for (std::size_t i = 0; i < outcome.sources.size() && !comments.empty(); ++i) {
        CommentedSource& source = sources.emplace_back(CommentedSource{outcome.path_of(i), {}, {}});
        // A run that is under way may have removed it for a moment.
        const fs::path file = folder / outcome.sources[i];
        const std::string text = is_file(file) ? printable(read_file(file)) : "";
        for (const std::string_view line : split(text, '\n')) {
            source.lines.emplace_back(line);
            source.bare_lines.push_back(without_spaces(line));
        }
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
