#include "judge/views.h"

#include "support/parallel.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

constexpr std::size_t largest_area = 1920 * 1080;
/// Numbers up to this one are in any code, whatever the size of its canvas.
constexpr int largest_common_number = 6;

bool is_variable(const TopLevelItem* item) {
    return item != nullptr && item->kind == ItemKind::Declaration && item->tokens[0] != "typedef";
}

constexpr int least_side = 8;

bool can_be_tried_on(const Function& function, Size size) {
    const int side = function.prints ? 1 : least_side;
    const Size least = function.reads_canvas ? grading_size : Size{side, side};
    return function.is_known_at(size) && size.width >= least.width && size.height >= least.height &&
           size.area() <= largest_area;
}

bool is_tiny(Size size) {
    return size.area() > 0 && std::min(size.width, size.height) < least_side;
}

/// Whether `side` is written as a limit: `x < 20`, `x <= 19`, `20 > x` or `20 - 1` for 20. In a
/// file whose size `is_literal`, any use of an uncommon number counts.
bool has_limit(const Tokens& words, int side, bool is_literal) {
    for (std::size_t i = 1; i + 2 < words.size(); ++i) {
        const long number = parse_integer(words[i].text).value_or(-1);
        if (number != side && number != side - 1) continue;
        if (is_literal && number > largest_common_number) return true;
        const bool is_side = number == side;
        if (is_side ? is_one_of(words[i - 1].text, {"<", ">="}) ||
                          is_one_of(words[i + 1].text, {">", "<="})
                    : is_one_of(words[i - 1].text, {"<=", ">"}))
            return true;
        if (is_side && words[i + 1] == "-" && words[i + 2] == "1") return true;
    }
    return false;
}

}  // namespace

bool is_too_small_for(const Function& function, Size size) {
    return is_tiny(size) && !function.prints && !function.signature.starts_with_a_pixel();
}

std::vector<Invocation> invocations_for(const SymbolTable& symbols) {
    const TopLevelItem* main = symbols.function("main");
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
    if (std::ranges::none_of(symbols.reach("main"), reads) &&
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
    for (const std::string& name : symbols_.reach("put_pixel")) {
        const TopLevelItem* item = symbols_.definition(name);
        if (is_variable(item) || (item != nullptr && item->is_macro())) names.insert(name);
    }
    return names;
}

/// Whether a name that put_pixel uses is sure to mean, in the resized library, what our canvas
/// needs.
bool Views::follows_resizing(const std::string& name) const {
    if (name == find_canvas(program_.resized).value_or("canvas")) return false;
    const TopLevelItem* item = symbols_.definition(name);
    if (program_.resizing.names.contains(name)) {
        return !is_variable(item) || !symbols_.reach("main").contains(name) ||
               std::ranges::any_of(item->tokens, [](const Token& token) {
                   return token == "const" || token == "enum";
               });
    }
    return item != nullptr && item->is_macro() &&
           std::ranges::none_of(symbols_.mentions(*item), [](const Token& token) {
               return parse_integer(token.text).value_or(0) > 1;
           });
}

/// Whether the canvas is the squelette's array. Not if put_pixel has its own smaller size written
/// out, and was `seen` to draw at that size.
bool Views::has_usual_canvas(const std::set<std::string>& storage, bool seen) const {
    const std::set<std::string>& resized = program_.resizing.names;
    const auto is_other_variable = [&](const std::string& name) {
        return is_variable(symbols_.definition(name)) && !resized.contains(name);
    };
    const auto is_size = [&](const std::string& name) {
        return resized.contains(name) && follows_resizing(name);
    };
    return program_.resizing.plain && std::ranges::none_of(storage, is_other_variable) &&
           (!seen || std::ranges::any_of(symbols_.reach("put_pixel"), is_size));
}

const fs::path& Views::resized_library() const {
    resized_built_.run([&] { resized_library_ = build_with_main(program_, true, site_); });
    return resized_library_;
}

bool Views::is_set_up_by_main(const std::set<std::string>& reached) const {
    const std::set<std::string> of_sheet = names_of(sheet_.signatures());
    return std::ranges::any_of(symbols_.reach("main", of_sheet), [&](const std::string& name) {
        return reached.contains(name) && is_variable(symbols_.definition(name)) &&
               (!program_.resizing.plain || !program_.resizing.names.contains(name));
    });
}

/// Any number but a small index, 255 or 256 may be the canvas's size written out.
bool Views::spells_a_size(const std::string& function, const std::set<std::string>& reached) const {
    const auto spells = [&](const std::string& name) {
        const TopLevelItem* item = symbols_.definition(name);
        return item != nullptr && !program_.resizing.names.contains(name) &&
               std::ranges::any_of(symbols_.mentions(*item), [](const Token& token) {
                   const long number = parse_integer(token.text).value_or(0);
                   return number > largest_common_number && number != 255 && number != 256;
               });
    };
    return spells(function) || std::ranges::any_of(reached, spells);
}

/// Whether a loop or a test may stop at the edge of the file's own canvas, short of the edge of
/// ours.
bool Views::is_bounded_by_own_size(const std::set<std::string>& code) const {
    const Resizing& resizing = program_.resizing;
    const auto is_bounded = [&](const std::string& name) {
        const TopLevelItem* item = symbols_.definition(name);
        const auto stops_at = [&](int own, int ours) {
            return own > (resizing.is_literal ? 0 : largest_common_number) && own < ours &&
                   has_limit(all_words(*item), own, resizing.is_literal);
        };
        return item != nullptr && (stops_at(resizing.own.width, resizing.size.width) ||
                                   stops_at(resizing.own.height, resizing.size.height));
    };
    return std::ranges::any_of(code, is_bounded);
}

/// For a function that only draws through put_pixel, so that any canvas of ours will do.
void Views::add_own_size(const Function& function, Choice& choice) const {
    Setting setting =
        choice.settings.empty() ? Setting{program_.functions, {}} : choice.settings.front();
    setting.size = program_.resizing.own;
    setting.access = protocol::CanvasAccess::Ours;
    if (can_be_tried_on(function, setting.size)) {
        choice.settings.push_back(std::move(setting));
    } else if (is_tiny(setting.size) && !function.solved && !function.reads_canvas) {
        choice.last_resorts.push_back(std::move(setting));
    } else {
        choice.is_inconclusive = true;
    }
}

const Views::View& Views::view(Runner& runner, bool resized) const {
    View& view = views_.at(resized ? 0 : 1);
    view.built.run([&] {
        Setting setting{resized ? resized_library() : build_with_main(program_, false, site_),
                        program_.resizing.size};
        if (setting.library.empty()) return;
        setting.after_main = true;
        for (const Signature& signature : sheet_.signatures()) {
            if (signature.result == Type::Void &&
                std::ranges::none_of(signature.parameters, &Parameter::is_output))
                setting.drawing.push_back(signature.name);
        }
        for (const Invocation& invocation : invocations_for(symbols_)) {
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
    if (sheet_.own_squelette() != nullptr) return {};
    std::set<std::string> hooked(replaced.begin(), replaced.end());
    for (const Function& given : sheet_.given) hooked.insert(given.name());
    const std::set<std::string> reached = symbols_.reach(function.name(), hooked);
    std::set<std::string> storage = storage_names();
    std::erase_if(storage, [&](const std::string& name) { return !reached.contains(name); });
    const bool touches_canvas = !storage.empty();
    const bool sound = canvas_works && program_.resizing.plain;
    const bool at_own_size = touches_canvas && spells_a_size(function.name(), reached);
    std::set<std::string> own_code{function.name()};
    std::ranges::set_difference(reached, hooked, std::inserter(own_code, own_code.end()));
    const bool is_bounded = !touches_canvas && is_bounded_by_own_size(own_code);
    Choice choice;
    if (!is_set_up_by_main(reached) && !at_own_size && (sound || !touches_canvas)) {
        if (is_bounded) add_own_size(function, choice);
        return choice;
    }
    bool seen = false;
    for (const bool resized : {true, false}) {
        if (!resized && !choice.settings.empty() && !at_own_size) break;
        const View& one = view(runner, resized);
        seen = seen || one.measured.area() > 0;
        choice.is_tiny = is_tiny(one.measured);
        if (one.setting.library.empty()) continue;
        Setting setting = one.setting;
        setting.access =
            touches_canvas ? protocol::CanvasAccess::Located : protocol::CanvasAccess::Ours;
        if (touches_canvas) setting.size = one.measured;
        if (!touches_canvas || can_be_tried_on(function, one.measured)) {
            choice.settings.push_back(std::move(setting));
        } else if (is_tiny(one.measured) && !function.solved && !function.reads_canvas) {
            choice.last_resorts.push_back(std::move(setting));
        }
    }
    const bool needs_no_view = sound || std::ranges::all_of(storage, [&](const std::string& name) {
                                   return follows_resizing(name);
                               });
    choice.usual_is_fair = needs_no_view || has_usual_canvas(storage, seen);
    if (needs_no_view || (!choice.settings.empty() && !function.prints)) {
        choice.last_resorts.clear();
    } else if (!program_.resizing.plain && seen) {
        choice.last_resorts.insert(choice.last_resorts.begin(),
                                   {.library = program_.functions,
                                    .size = program_.resizing.size,
                                    .access = protocol::CanvasAccess::Cells});
    }
    if (is_bounded) add_own_size(function, choice);
    return choice;
}

}  // namespace dessin
