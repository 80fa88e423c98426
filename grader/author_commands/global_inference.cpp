#include "author_commands/global_inference.h"

#include <fmt/format.h>

#include "author_commands/uses.h"
#include "prepare/forms.h"
#include "sheet_format/typed_prototype.h"
#include "sheets/grading_size.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

struct LabGlobal {
    std::string name;
    Form form;
    std::string declaration;
    bool has_a_value;  ///< Other than zeros.
};

/// One of the variables of a declaration such as `static int width = 3, *rows[N];`.
std::optional<LabGlobal> global_named(const std::string& name, const SymbolTable& symbols) {
    const TopLevelItem* item = symbols.definition(name);
    if (item == nullptr || item->kind != ItemKind::Declaration || item->tokens[0] == "typedef" ||
        is_only_a_tag(*item, name))
        return std::nullopt;
    std::vector<Tokens> declarators(1);
    for (int depth = 0; const Token& token : item->tokens) {
        depth += bracket_step(token);
        const bool ends_one = depth == 0 && is_one_of(token.text, {",", ";"});
        ends_one ? void(declarators.emplace_back()) : declarators.back().push_back(token);
    }
    const auto value_of = [](const Tokens& words) {
        return std::find(words.begin(), words.end(), "=");
    };
    const Tokens& first = declarators[0];
    auto type_end = std::find(first.begin(), value_of(first),
                              read_form({first.begin(), value_of(first)}, symbols).first);
    while (type_end != first.begin() && is_one_of(type_end[-1].text, {"*", "("})) --type_end;
    for (const Tokens& declarator : declarators) {
        Tokens words(first.begin(), &declarator == &first ? first.begin() : type_end);
        words.insert(words.end(), declarator.begin(), value_of(declarator));
        std::erase_if(words, [](const Token& word) { return word == "static"; });
        const auto [declared, form] = read_form(words, symbols);
        const bool has_a_value =
            std::any_of(value_of(declarator), declarator.end(), [](const Token& word) {
                return !is_one_of(word.text, {"=", "{", "}", "0", "NULL"});
            });
        std::string text;
        for (const Token& word : words) text += word.text + (word == "*" ? "" : " ");
        if (declared == name) return LabGlobal{name, form, std::string(trim(text)), has_a_value};
    }
    return std::nullopt;
}

/// Those that may hold something else from one call to the next.
std::vector<LabGlobal> changing_globals(const std::string& function, const SymbolTable& symbols) {
    std::vector<LabGlobal> globals;
    for (const std::string& name : symbols.reach(function)) {
        const auto global = global_named(name, symbols);
        const auto changes_it = [&](const TopLevelItem& item) {
            return item.is_function() && assigns(item.name, name, symbols);
        };
        if (global && !global->form.is_const &&
            ((!global->has_a_value && !global->form.is_scalar()) ||
             std::ranges::any_of(symbols.items(), changes_it)))
            globals.push_back(*global);
    }
    return globals;
}

/// One that a single exercise uses is its own business, and students need not have it.
bool is_shared(const std::string& global, const SymbolTable& symbols) {
    return std::ranges::count_if(symbols.items(), [&](const TopLevelItem& item) {
               return item.is_function() && item.tokens[0] != "static" &&
                      symbols.reach(item.name, {}).contains(global) &&
                      (item.name != "main" ||
                       std::ranges::count(symbols.mentions(item), global, &Token::text) > 0);
           }) > 1;
}

/// A side of the canvas: a variable that the driver sets, or a constant.
struct ScreenSide {
    std::string text;
    int length = 0;
    bool is_a_variable = false;
};

ScreenSide side_named(bool (*is_it)(const std::string&), int usual, const std::string& function,
                      const std::vector<LabGlobal>& globals, const SymbolTable& symbols) {
    for (const LabGlobal& global : globals) {
        if (global.form.is_scalar() && is_it(global.name)) return {global.name, usual, true};
    }
    for (const std::string& user : {function, std::string("main")}) {
        for (const std::string& name : symbols.reach(user)) {
            const long length = is_it(name) ? constant_value(name, symbols).value_or(0) : 0;
            if (length > 1 && length <= 2000) return {name, static_cast<int>(length)};
        }
    }
    return {};
}

class ScreenPlanner {
public:
    ScreenPlanner(const LabGlobal& global, const std::string& function,
                  const std::vector<LabGlobal>& globals, const SymbolTable& symbols)
        : name_(global.name),
          form_(global.form),
          function_(function),
          symbols_(symbols),
          width_(side_named(names_a_width, grading_size.width, function, globals, symbols)),
          height_(side_named(names_a_height, grading_size.height, function, globals, symbols)) {}

    std::optional<PlannedScreen> run() {
        if (form_.leaves.empty() || form_.holding == Holding::Value ||
            form_.holding == Holding::Pixels)
            return std::nullopt;
        if (form_.holding == Holding::Grid) fit_in_array();
        if (std::min(width_.length, height_.length) < 2 ||
            std::max(width_.length, height_.length) > 2000)
            return std::nullopt;
        PlannedScreen screen{{width_.length, height_.length}, {}};
        for (const ScreenSide* side : {&width_, &height_}) {
            if (!side->is_a_variable) continue;
            screen.set_up.push_back(fmt::format("{} = {};", side->text, side->length));
            if (assigns(function_, side->text, symbols_)) screen.reported.push_back(side->text);
        }
        choose_levels(screen);
        if (form_.extents.empty() && !allocate(screen)) return std::nullopt;
        screen.set_up.push_back(fmt::format("DESSIN_SCREEN({}, {}, {}, {}, {});", level(0, 0, 0),
                                            level(0, 0, 1), level(0, 0, 2), level(1, 0, 0),
                                            level(0, 1, 0)));
        return screen;
    }

private:
    /// The array may have room for more than the sides that variables give.
    void fit_in_array() {
        const std::string indexing = name_ + "[x]";
        by_columns_ = names_a_width(form_.extents[0]) || names_a_height(form_.extents[1]) ||
                      contains(spell(reached_words(function_, symbols_)), indexing);
        const Size room =
            by_columns_ ? Size{form_.capacity.height, form_.capacity.width} : form_.capacity;
        for (const auto& [side, length] : {std::pair{&width_, room.width}, {&height_, room.height}})
            side->length = side->is_a_variable ? std::min(side->length, length) : length;
    }

    void choose_levels(PlannedScreen& screen) {
        const Scalar scalar = form_.leaves[0].scalar;
        const std::string code =
            spell(reached_words(function_, symbols_)) + " " + join(form_.extents, " ");
        const auto multiplies_by = [&](const char* number) {
            return contains(replace_all(code, " ", ""), std::string("*") + number) ||
                   contains(replace_all(code, " ", ""), std::string(number) + "*");
        };
        if (form_.holding != Holding::Grid && form_.has_plain_cells() && scalar.bytes == 1 &&
            !form_.pixel_is_array)
            spread_ = multiplies_by("3") ? 3 : multiplies_by("4") ? 4 : 1;
        is_packed_ = screen.is_packed =
            form_.has_plain_cells() && form_.channels == 1 && scalar.bytes == 4 &&
            (scalar.kind == Scalar::Kind::Unsigned || contains(code, "<<"));
        screen.channels = is_packed_ || spread_ > 1 || form_.numbers_a_pixel() >= 3 ? 3 : 1;
        screen.highest =
            scalar.is_real() ? 255 : static_cast<int>(std::min(scalar.highest(), 255.0));
        if (form_.cell == "char" && spread_ == 1) screen.blank = ' ';
    }

    /// False if the function itself sets the pointer up.
    bool allocate(PlannedScreen& screen) const {
        const TopLevelItem& definition = *symbols_.function(function_);
        if (assigns(function_, name_, symbols_) || uses_of(name_, definition, symbols_).is_freed)
            return false;
        const std::string row =
            spread_ > 1 ? fmt::format("{} * {}", spread_, width_.text) : width_.text;
        if (form_.holding == Holding::Flat) {
            screen.set_up.push_back(fmt::format("{0} = dessin_heap({1} * {2} * sizeof *{0});",
                                                name_, height_.text, row));
            return true;
        }
        screen.set_up.insert(
            screen.set_up.end(),
            {fmt::format("{0} = dessin_heap({1} * sizeof *{0});", name_, height_.text),
             fmt::format("{0}[0] = dessin_heap({1} * {2} * sizeof **{0});", name_, height_.text,
                         row),
             fmt::format("for (int dessin_y = 1; dessin_y < {1}; dessin_y++) {0}[dessin_y] = "
                         "{0}[0] + dessin_y * {2};",
                         name_, height_.text, row)});
        return true;
    }

    std::string level(int x, int y, std::size_t channel) const {
        const int offset = spread_ * x + (spread_ > 1 ? static_cast<int>(channel) : 0);
        const std::string row =
            spread_ > 1 ? fmt::format("{} * {}", spread_, width_.text) : width_.text;
        const std::string cell =
            form_.holding == Holding::Flat
                ? fmt::format("{}[{}]", name_, y == 0 ? std::to_string(offset) : row)
            : by_columns_ ? fmt::format("{}[{}][{}]", name_, x, y)
                          : fmt::format("{}[{}][{}]", name_, y, offset);
        if (is_packed_) return fmt::format("((unsigned char *)&{})[{}]", cell, 2 - channel);
        return cell + member_name(form_, colour_places(form_).at(channel));
    }

    const std::string& name_;
    const Form& form_;
    const std::string& function_;
    const SymbolTable& symbols_;
    ScreenSide width_;
    ScreenSide height_;
    bool by_columns_ = false;
    bool is_packed_ = false;
    int spread_ = 1;  ///< Cells to a pixel, where the type does not say.
};

}  // namespace

void plan_globals(const TopLevelItem& function, const SymbolTable& symbols, DriverPlan& plan) {
    std::vector<LabGlobal> globals = changing_globals(function.name, symbols);
    const auto is_an_array = [](const PlannedParameter& one) {
        return one.form.frame || one.form.holding >= Holding::Grid;
    };
    const bool takes_an_image = std::ranges::any_of(plan.parameters, is_an_array);
    const bool has_no_other_effect = !takes_an_image && plan.written_files.empty() &&
                                     std::ranges::count(plan.parameters, 0, [](auto& one) {
                                         return one.form.pointers;
                                     }) == std::ssize(plan.parameters);
    std::erase_if(globals, [&](const LabGlobal& one) {
        const bool is_a_table = !one.form.is_scalar();
        return is_a_table
                   ? takes_an_image || (!has_no_other_effect && !is_shared(one.name, symbols))
                   : !is_shared(one.name, symbols) && !names_a_width(one.name) &&
                         !names_a_height(one.name);
    });
    for (const LabGlobal& global : globals) {
        if (global.form.is_scalar()) continue;
        if (global.form.frame && global.form.pointers <= 1) continue;
        const bool is_another = plan.screen.has_value();
        if (!is_another) plan.screen = ScreenPlanner(global, function.name, globals, symbols).run();
        if ((is_another || !plan.screen) &&
            (is_shared(global.name, symbols) || plan.result.form.is_void()) &&
            (!is_another || is_shared(global.name, symbols)))
            throw Ungradable(
                {"unfit.global", {{"name", function.name}, {"parameter", global.name}}});
    }
    for (const LabGlobal& global : globals) {
        const bool is_a_side =
            plan.screen && (names_a_width(global.name) || names_a_height(global.name));
        if (is_a_side || (!global.form.is_scalar() && !global.form.frame)) continue;
        plan.other_inputs.push_back(global.declaration);
        plan.globals.insert(global.name);
    }
}

}  // namespace dessin
