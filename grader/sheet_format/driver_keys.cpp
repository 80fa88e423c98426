#include "sheet_format/driver_keys.h"

#include <mutex>

#include "run/protocol.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// The string that is that argument of the call at `at`, if all before it are strings too.
std::optional<std::string> string_argument(const Tokens& words, std::size_t at, std::size_t index) {
    const std::size_t place = at + 2 + 2 * index;
    if (place >= words.size() || words[at + 1] != "(" || !words[place].text.starts_with('"'))
        return std::nullopt;
    return words[place].text.substr(1, words[place].text.size() - 2);
}

void note_inputs_used(const Entry& entry, const Tokens& words, Signature& signature) {
    std::string written;
    for (std::size_t at = 0; at < words.size(); ++at) {
        const std::string& word = words[at].text;
        const auto name = string_argument(words, at, 0);
        if (name && word == "dessin_report_file" && written.empty()) written = *name;
        const bool takes_text = is_one_of(word, {"dessin_text", "dessin_file", "dessin_type_in"});
        if (!name ||
            (!takes_text && !is_one_of(word, {"dessin_number", "dessin_width", "dessin_height",
                                              "dessin_maximum", "DESSIN_INPUT"})))
            continue;
        const auto input = std::ranges::find(signature.parameters, *name, &Parameter::name);
        if (input == signature.parameters.end() || input->type == Type::Opaque ||
            takes_text != (input->type == Type::Text))
            entry.reject("driver_input", *name);
        if (word == "dessin_type_in") input->path = "-";
        if (word == "dessin_file") input->path = string_argument(words, at, 1).value_or(*name);
    }
    for (Parameter& one : signature.parameters) {
        if (one.type == Type::Opaque && one.form->cell == "char") one.path = written;
    }
}

Size screen_size_of(const Entry& screen) {
    screen.allow_only({"width", "height", "channels", "blank", "highest"});
    return {static_cast<int>(screen["width"].number(2, 2000)),
            static_cast<int>(screen["height"].number(2, 2000))};
}

/// Made on first use, and once, since results are kept by a backdrop's address.
class ScreenBackdrops {
public:
    explicit ScreenBackdrops(const Entry& screen)
        : size_(screen_size_of(screen)),
          is_grey_(!screen["channels"] || screen["channels"].number(1, 3) < 3),
          blank_(static_cast<int>(screen["blank"] ? screen["blank"].number(0, 255) : 0)),
          highest_(
              static_cast<int>(screen["highest"] ? screen["highest"].number(blank_, 255) : 255)) {}

    std::shared_ptr<const Canvas> get(bool has_a_picture) {
        const std::lock_guard lock(mutex_);
        std::shared_ptr<Canvas>& canvas = canvases_.at(has_a_picture ? 1 : 0);
        if (canvas) return canvas;
        canvas = std::make_shared<Canvas>(size_, Rgb{blank_, blank_, blank_});
        if (has_a_picture) paint(*canvas);
        return canvas;
    }

private:
    void paint(Canvas& canvas) const {
        Random random(1);
        for_each_point(size_, [&](Point p) {
            const Point first{p.x % protocol::tile_side, p.y % protocol::tile_side};
            Rgb& colour = canvas[p];
            if (first != p) return void(colour = canvas[first]);
            for (int& level : colour) level = random.between(blank_, highest_);
            if (is_grey_) colour.fill(colour[0]);
        });
    }

    Size size_;
    bool is_grey_;
    int blank_;
    int highest_;
    std::mutex mutex_;
    std::array<std::shared_ptr<Canvas>, 2> canvases_;
};

}  // namespace

void read_driver(const Entry& exercise, const std::string& text, Signature& signature) {
    Driver& driver = signature.driver;
    driver.text = text;
    const Tokens words = lex(text).tokens;
    bool is_defined = false;
    for (const TopLevelItem& item : split_items(words, {})) {
        if (!item.is_function()) continue;
        is_defined = is_defined || item.name == "driver";
        const std::set<std::string> locals = local_names(item);
        const TokenSpan body = item.body();
        for (std::size_t i = 1; i < body.size(); ++i) {
            if (body[i].is_word() && !locals.contains(body[i].text) &&
                !is_one_of(body[i - 1].text, {".", "->"}))
                driver.words.insert(body[i].text);
        }
    }
    if (!is_defined) exercise["driver"].reject("driver");
    note_inputs_used(exercise["driver"], words, signature);
    for (Parameter& input : std::span(signature.parameters).last(signature.other_inputs))
        input.is_global = input.type < Type::Text && driver.words.contains(input.name);
    if (exercise["screen"]) driver.screen = screen_size_of(exercise["screen"]);
    if (exercise["effort"]) driver.effort = static_cast<int>(exercise["effort"].number(1, 64));
}

void draw_on_screen(const Entry& screen, Function& function) {
    function.families = [backdrops = std::make_shared<ScreenBackdrops>(screen),
                         usual = function.families](CaseMaker& maker) {
        CaseMaker on_screen = maker.over(backdrops->get(false));
        Families families = usual(on_screen);
        // The next maker of cases from this one must not make the same.
        maker = on_screen.over(maker.call({}).backdrop);
        std::vector<Case> again;
        for (const Family& one : families) {
            if (!is_one_of(one.name, {"ordinary", "random", "octant_1_shallow"})) continue;
            again.insert(again.end(), one.cases.begin(),
                         one.cases.begin() + std::min<std::ptrdiff_t>(std::ssize(one.cases), 6));
        }
        for (Case& call : again) {
            call.backdrop = backdrops->get(true);
            add(families, "starting_pictures", std::move(call));
        }
        return families;
    };
}

}  // namespace dessin
