#include "judge/views.h"

#include "support/parallel.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

constexpr std::size_t largest_area = 1920 * 1080;

bool is_variable(const Chunk* chunk) {
    return chunk != nullptr && chunk->kind == ChunkKind::Declaration &&
           chunk->tokens[0] != "typedef";
}

bool can_be_tried_on(const Function& function, Size size) {
    const int side = function.prints ? 1 : 8;
    const Size least = function.reads_canvas ? grading_size : Size{side, side};
    return function.is_known_at(size) && size.width >= least.width && size.height >= least.height &&
           size.area() <= largest_area;
}

}  // namespace

std::vector<Invocation> invocations_for(const Survey& survey) {
    const Chunk* main = survey.function("main");
    if (main == nullptr) return {{}};
    const auto reads = [](const std::string& name) {
        return is_one_of(name, {"scanf", "getchar", "gets", "stdin"});
    };
    const auto is_used = [&](TokenSpan parameter) {
        const auto name =
            std::find_if(parameter.rbegin(), parameter.rend(), std::mem_fn(&Token::is_word));
        for (std::size_t i = 2; name != parameter.rend() && i < main->body().size(); ++i) {
            if (main->body()[i] == name->text && main->body()[i - 2] != "void") return true;
        }
        return false;
    };
    if (std::ranges::none_of(survey.reach("main"), reads) &&
        std::ranges::none_of(parameters_of(*main), is_used))
        return {{}};
    const std::string leave = "0\n0\n0\n0\nq\nn\n";
    std::string twenties;
    for (int i = 0; i < 12; ++i) twenties += "20\n";
    return {{},
            {"1", "1\n" + leave},
            {"20 20", twenties + leave},
            {"image.ppm", "image.ppm\n" + twenties},
            {"20 20 20", "1\n" + twenties + leave},
            {"20 20 20 20", "o\n" + leave},
            {"1 image.ppm", "1\n2\n3\n4\n5\n6\n7\n8\n9\n" + leave}};
}

/// The variables and constants through which pixels are kept or counted.
std::set<std::string> Views::storage_names() const {
    std::set<std::string> names = program_.resizing.names;
    for (const std::string& name : survey_.reach("put_pixel")) {
        const Chunk* chunk = survey_.definition(name);
        if (is_variable(chunk) || (chunk != nullptr && chunk->is_macro())) names.insert(name);
    }
    return names;
}

bool Views::is_set_up_by_main(const std::set<std::string>& reached) const {
    const std::set<std::string> of_sheet = names_of(sheet_.signatures());
    return std::ranges::any_of(survey_.reach("main", of_sheet), [&](const std::string& name) {
        return reached.contains(name) && is_variable(survey_.definition(name)) &&
               (!program_.resizing.plain || !program_.resizing.names.contains(name));
    });
}

/// A number that is no level and no index of a level may be the size, written another way.
bool Views::spells_a_size(const std::string& function, const std::set<std::string>& reached) const {
    const auto spells = [&](const std::string& name) {
        const Chunk* chunk = survey_.definition(name);
        return chunk != nullptr && !program_.resizing.names.contains(name) &&
               std::ranges::any_of(survey_.mentions(*chunk), [](const Token& token) {
                   const long number = parse_integer(token.text).value_or(0);
                   return number > 6 && number != 255 && number != 256;
               });
    };
    return spells(function) || std::ranges::any_of(reached, spells);
}

const Views::View& Views::view(Runner& runner, bool resized) const {
    View& view = views_.at(resized ? 0 : 1);
    view.built.run([&] {
        Setting setting{build_with_main(program_, resized, site_), program_.resizing.size};
        if (setting.library.empty()) return;
        setting.after_main = true;
        for (const Signature& signature : sheet_.signatures()) {
            if (signature.result == Type::Void &&
                std::ranges::none_of(signature.parameters, &Parameter::is_output))
                setting.drawing.push_back(signature.name);
        }
        for (const Invocation& invocation : invocations_for(survey_)) {
            setting.invocation = invocation;
            const auto measured = runner.measure_canvas(setting);
            // One that left without drawing may only have printed how to call it.
            if (!measured || (!measured->main_drew && !view.setting.library.empty())) continue;
            view.setting = setting;
            view.measured = measured->size;
            if (measured->main_drew) return;
        }
        // A `main` that crashes at once may have had nothing to set up.
        setting.after_main = false;
        if (const auto measured =
                view.setting.library.empty() ? runner.measure_canvas(setting) : std::nullopt) {
            view.setting = setting;
            view.measured = measured->size;
        }
    });
    return view;
}

Views::Choice Views::of(Runner& runner, const Function& function,
                        const std::vector<std::string>& replaced, bool canvas_works) const {
    if (function.plane == Plane::None) return {};
    std::set<std::string> hooked(replaced.begin(), replaced.end());
    for (const Function& given : sheet_.given) hooked.insert(given.name());
    const std::set<std::string> reached = survey_.reach(function.name(), hooked);
    const std::set<std::string> storage = storage_names();
    const bool touches_canvas = std::ranges::find_first_of(reached, storage) != reached.end();
    const bool sound = canvas_works && program_.resizing.plain;
    const bool at_own_size = touches_canvas && spells_a_size(function.name(), reached);
    if (!is_set_up_by_main(reached) && !at_own_size && (sound || !touches_canvas)) return {};
    Choice choice;
    bool seen = false;
    for (const bool resized : {true, false}) {
        if (!resized && !choice.settings.empty() && !at_own_size) break;
        const View& one = view(runner, resized);
        seen = seen || one.measured.area() > 0;
        if (one.setting.library.empty() ||
            (touches_canvas && !can_be_tried_on(function, one.measured)))
            continue;
        Setting setting = one.setting;
        setting.access =
            touches_canvas ? protocol::CanvasAccess::Located : protocol::CanvasAccess::Ours;
        if (touches_canvas) setting.size = one.measured;
        choice.settings.push_back(std::move(setting));
    }
    choice.blind =
        choice.settings.empty() && touches_canvas && !sound && (seen || !program_.resizing.plain);
    return choice;
}

}  // namespace dessin
