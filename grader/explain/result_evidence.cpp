#include "explain/result_evidence.h"

#include "sheets/block_text.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string results_text(std::span<const double> results) {
    const auto shown = results.first(std::min<std::size_t>(results.size(), 16));
    std::string text = pixel_text(shown);
    return shown.size() < results.size() ? text.insert(text.size() - 1, ", …") : text;
}

std::span<const double> numbers_of(const Yield& yield, const Effect& effect) {
    return std::span(effect.results).subspan(yield.first, yield.end - yield.first);
}

std::string start_of_text(std::string_view bytes) {
    constexpr std::size_t most = 60;
    return escaped_bytes(bytes.substr(0, most)) + (bytes.size() > most ? "…" : "");
}

Message wrong_file(const Yield& wanted, const Yield& got) {
    if (!got.text || !wanted.text)
        return {got.text ? "detail.result.extra_file" : "detail.result.no_file",
                {{"name", wanted.name}}};
    if (!wanted.format.empty())
        return {got.text->empty() ? "detail.result.empty" : "detail.result.no_image",
                {{"name", wanted.name},
                 {"format", std::string(wanted.format)},
                 {"got", start_of_text(*got.text)},
                 {"wanted", start_of_text(*wanted.text)}}};
    const auto own = split(*got.text, '\n');
    const auto right = split(*wanted.text, '\n');
    const auto line_of = [](const std::vector<std::string_view>& lines, std::size_t i) {
        return i < lines.size() ? lines[i].substr(0, lines[i].find_last_not_of(" \t\r") + 1) : "";
    };
    std::size_t line = 0;
    while (line < std::max(own.size(), right.size()) && line_of(own, line) == line_of(right, line))
        ++line;
    // Only the start of a long file is kept.
    if (line == std::max(own.size(), right.size()))
        return {"detail.result.later", {{"name", wanted.name}}};
    const std::string_view found = line_of(own, line);
    const auto same = static_cast<std::size_t>(
        std::ranges::mismatch(found, line_of(right, line)).in1 - found.begin());
    const std::size_t skipped = same > 40 ? same - 20 : 0;
    const auto shown = [&](std::string_view text) {
        return (skipped > 0 ? "…" : "") + start_of_text(text.substr(skipped));
    };
    return {"detail.result.line",
            {{"name", wanted.name},
             {"number", line + 1},
             {"got", shown(found)},
             {"wanted", shown(line_of(right, line))}}};
}

}  // namespace

void describe_results(const Function& function, const Trial& trial, std::size_t wrong,
                      Finding& finding) {
    if (auto image = WrongImage::of(function, trial)) return image->show(function, finding);
    const Signature& signature = function.signature;
    const Effect& own = *trial.effect;
    const Effect right = call_reference(function, *trial.call);
    const auto tell = [&](const char* key, std::vector<Message::Argument> arguments = {}) {
        arguments.emplace_back("got", number_in_c(own.result(wrong)));
        arguments.emplace_back("wanted", number_in_c(right.result(wrong)));
        finding.details.push_back({key, std::move(arguments)});
    };
    const auto compare_whole = [&](std::span<const double> got, std::span<const double> wanted) {
        finding.details.push_back(
            {"detail.result", {{"got", results_text(got)}, {"wanted", results_text(wanted)}}});
    };
    const auto yield = std::ranges::find_if(
        right.yields, [&](const Yield& one) { return wrong >= one.start && wrong < one.end; });
    const auto index = static_cast<std::size_t>(yield - right.yields.begin());
    if (yield == right.yields.end() || index >= own.yields.size() ||
        (!signature.is_typed() && own.results.size() <= 16))
        return compare_whole(own.results, right.results);
    const Yield& got = own.yields[index];
    if (yield->kind == Yield::Kind::Pointer)
        return tell(own.result(wrong) == 0 ? "detail.result.null" : "detail.result.not_null");
    if (yield->kind == Yield::Kind::File) {
        if (wrong < yield->first) return finding.details.push_back(wrong_file(*yield, got));
        return tell("detail.result.word",
                    {{"name", yield->name}, {"number", wrong - yield->first + 1}});
    }
    if (yield->name == "return" || wrong < yield->first)
        return compare_whole(numbers_of(got, own), numbers_of(*yield, right));
    if (yield->name == "failed")
        return tell(own.result(wrong) == 0 ? "detail.result.did_not_fail" : "detail.result.failed");
    if (yield->kind == Yield::Kind::Number)
        return tell(signature.is_program() ? "detail.result.status" : "detail.result.named",
                    {{"name", yield->name}});
    const std::size_t each = std::max<std::size_t>(yield->numbers_a_pixel(), 1);
    const std::optional<Form>& form =
        yield->parameter ? signature.parameters[*yield->parameter].form : std::nullopt;
    tell("detail.result.element",
         {{"name", yield->name},
          {"index", (wrong - yield->first) / each},
          {"member", form ? member_name(*form, wrong - yield->first) : ""}});
}

}  // namespace dessin
