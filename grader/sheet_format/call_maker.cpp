#include "sheet_format/call_maker.h"

#include <cmath>

#include "sheets/sheet.h"

namespace dessin {
namespace {

std::vector<Position> points_of(const Domain& domain, const Case& call) {
    std::array<std::vector<double>, 2> axes;
    for (std::size_t i = 0; i < domain.parts.size(); ++i) {
        const Role role = domain.parts[i].role;
        if (!is_coordinate(role)) continue;
        for (std::size_t k = 0; const double number : numbers_in(call.arguments[i]))
            axes.at(role == Role::Points ? k++ % 2 : role == Role::Y ? 1 : 0).push_back(number);
    }
    std::vector<Position> points(std::max(axes[0].size(), axes[1].size()));
    const auto nth = [](const std::vector<double>& axis, std::size_t n) {
        return axis.empty() ? 0 : axis[std::min(n, axis.size() - 1)];
    };
    for (std::size_t n = 0; n < points.size(); ++n) points[n] = {nth(axes[0], n), nth(axes[1], n)};
    return points;
}

double largest_radius(const Domain& domain, const Case& call, double sign = 1) {
    double largest = -HUGE_VAL;
    for (std::size_t i = 0; i < domain.parts.size(); ++i) {
        if (domain.parts[i].role != Role::Radius) continue;
        for (const double number : numbers_in(call.arguments[i]))
            largest = std::max(largest, sign * number);
    }
    return largest;
}

}  // namespace

bool Domain::admits(const std::vector<Value>& arguments) const {
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const auto& range = parts[i].range;
        const Parameter& parameter = signature.parameters[i];
        // A Block is made within its range, as far as each member's type allows.
        if (parameter.type >= Type::Block ||
            (!range && (is_coordinate(parts[i].role) || parameter.is_buffer())))
            continue;
        const Range limits = range.value_or(usual_range(parts[i].role));
        for (const double number : numbers_in(arguments[i])) {
            if (number < limits.low || number > limits.high) return false;
        }
    }
    return std::ranges::all_of(preconditions,
                               [&](const Formula& one) { return is_true(one(arguments)); });
}

void Domain::fill_texts(std::vector<Value>& arguments,
                        const std::function<std::size_t(std::size_t)>& choose) const {
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::vector<TextTemplate>& texts = parts[i].texts;
        if (signature.parameters[i].type >= Type::Text)
            arguments[i] = texts.empty() ? "" : texts[choose(texts.size())](arguments);
    }
}

bool Domain::reaches_outside(const Case& call) const {
    const double margin = std::max(largest_radius(*this, call), 0.0);
    return std::ranges::any_of(points_of(*this, call), [&](Position p) {
        return p.x < margin || p.y < margin || p.x + margin >= call.size().width ||
               p.y + margin >= call.size().height;
    });
}

CallMaker::CallMaker(const Domain& domain, CaseMaker& maker) : domain_(domain), maker_(maker) {
    for (const Role role : {Role::X, Role::Y, Role::Points}) {
        std::size_t count = 0;
        for (const Part& part : domain.parts)
            count += part.role == role                           ? (part.length ? 3U : 1U)
                     : part.role == Role::Points && !part.length ? 1U
                                                                 : 0U;
        point_count_ = std::max(point_count_, count);
    }
}

double CallMaker::draw(Range range, bool whole) {
    if (whole)
        return maker_.between(static_cast<int>(std::ceil(range.low)),
                              static_cast<int>(std::floor(range.high)));
    const double number = range.low + (range.high - range.low) * maker_.between(0, 100000) / 100000;
    return std::clamp(std::round(number * 1000) / 1000, range.low, range.high);
}

double CallMaker::number_for(std::size_t parameter, const Wish& wish) {
    if (wish.numbers.contains(parameter)) return wish.numbers.at(parameter);
    const Part& part = domain_.parts[parameter];
    const Type type = domain_.signature.parameters[parameter].type;
    Range range = part.range.value_or(usual_range(part.role));
    if (is_of_image(part.role) && wish.image) {
        const Size image =
            part.has_other_size ? wish.other_image.value_or(*wish.image) : *wish.image;
        const int side =
            part.role == Role::Width || part.role == Role::Column ? image.width : image.height;
        // As far past the last pixel as before the first.
        return part.role <= Role::Height
                   ? side
                   : draw({range.low, std::max(range.low, side - 1 - std::min(range.low, 0.0))},
                          true);
    }
    if (!part.states.empty())
        return part.states[static_cast<std::size_t>(
            maker_.between(0, static_cast<int>(part.states.size()) - 1))];
    if (wish.texture == Texture::Notable && maker_.between(0, 1) == 0)
        return std::clamp(domain_.values[static_cast<std::size_t>(
                              maker_.between(0, static_cast<int>(domain_.values.size()) - 1))] +
                              maker_.between(-1, 1),
                          range.low, range.high);
    if (!wish.anywhere && (part.role == Role::Radius || part.role == Role::Count)) {
        range.low = std::min(range.high, std::max(range.low, 2.0));
        range.high = std::min(range.high, range.low + 5);
    }
    return draw(range, type != Type::Real && type != Type::Reals);
}

double CallMaker::coordinate(std::size_t parameter, std::size_t point, bool is_y,
                             const Wish& wish) {
    const Type type = domain_.signature.parameters[parameter].type;
    const bool whole = type != Type::Real && type != Type::Reals;
    const auto of = [&](Point p) { return 1.0 * (is_y ? p.y : p.x); };
    if (point < wish.points.size()) return of(wish.points[point]);
    if (!wish.anywhere) return of(wish.points[point % wish.points.size()]) + maker_.between(-2, 2);
    const double margin = maker_.between(0, 1) * 8;
    const Range usual{-margin, of({maker_.size().width, maker_.size().height}) - 1 + margin};
    return draw(domain_.parts[parameter].range.value_or(usual), whole);
}

Value CallMaker::array_for(std::size_t parameter, std::size_t length, const Wish& wish) {
    const Role role = domain_.parts[parameter].role;
    const bool is_real = domain_.signature.parameters[parameter].type == Type::Reals;
    if (role == Role::Output && !is_real) return std::vector<int>(length, unset_element);
    std::vector<double> elements(length, unset_element);
    for (std::size_t k = 0; k < length && role != Role::Output; ++k) {
        elements[k] = role == Role::Points  ? coordinate(parameter, k / 2, k % 2 == 1, wish)
                      : is_coordinate(role) ? coordinate(parameter, k, role == Role::Y, wish)
                                            : number_for(parameter, wish);
    }
    if (is_real) return elements;
    std::vector<int> integers(length);
    std::ranges::transform(elements, integers.begin(),
                           [](double one) { return static_cast<int>(one); });
    return integers;
}

Value CallMaker::scalar_for(std::size_t parameter, std::array<std::size_t, 2>& taken,
                            const Wish& wish) {
    const Role role = domain_.parts[parameter].role;
    const Parameter& wanted = domain_.signature.parameters[parameter];
    const double number =
        is_coordinate(role)
            ? coordinate(parameter, taken.at(role == Role::Y ? 1 : 0)++, role == Role::Y, wish)
            : number_for(parameter, wish);
    if (wanted.type == Type::Int) return static_cast<int>(number);
    return wanted.form ? exact_in(wanted.form->leaves[0].scalar, number) : number;
}

Wish CallMaker::with_image(Wish wish) {
    if (domain_.fixed_size) wish.image = domain_.fixed_size;
    if (wish.image || !domain_.signature.has_image()) return wish;
    // There must be room to draw in it.
    const int least = std::ranges::count(domain_.parts, Role::Column, &Part::role) > 1 ? 5 : 2;
    wish.image = Size{maker_.between(least, least + 4), maker_.between(least, least + 4)};
    if (wish.anywhere)
        wish.texture = static_cast<Texture>(maker_.between(0, static_cast<int>(Texture::Grey)));
    return wish;
}

bool CallMaker::fill_buffers(std::vector<Value>& arguments, const Wish& wish) {
    const Picture* picture = wish.picture;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const Part& part = domain_.parts[i];
        const Parameter& parameter = domain_.signature.parameters[i];
        if (parameter.type == Type::Block && std::holds_alternative<Block>(arguments[i])) continue;
        if (parameter.type == Type::Block) {
            const Size image = wish.image.value_or(Size{3, 3});
            const auto cells =
                cells_for(domain_, i, arguments,
                          part.has_other_size ? wish.other_image.value_or(image) : image);
            const auto maximum =
                wish.maximum && !part.maxima.empty()
                    ? std::optional(part.maxima[*wish.maximum % part.maxima.size()])
                    : std::nullopt;
            if (!cells) return false;
            const std::size_t count = cells->area() * parameter.form->leaves.size();
            std::vector<double> numbers =
                part.role == Role::Output ? std::vector<double>(count, unset_element)
                : is_coordinate(part.role)
                    ? numbers_in(array_for(i, count, wish))
                    : textured(domain_, i, *cells, wish.texture,
                               parameter.is_image() ? std::exchange(picture, nullptr) : nullptr,
                               maker_, maximum);
            arguments[i] =
                block_of(*parameter.form, *cells, std::move(numbers), maximum.value_or(255));
        } else if (part.length) {
            const double length = part.length(arguments);
            if (std::isnan(length) || length < 0 || length > longest_array) return false;
            arguments[i] = array_for(i, static_cast<std::size_t>(length), wish);
        }
    }
    return true;
}

std::optional<Case> CallMaker::make(const Wish& wished) {
    const Wish wish = with_image(wished);
    std::vector<Value> arguments(domain_.parts.size(), std::vector<int>());
    std::array<std::size_t, 2> taken{};
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const Role role = domain_.parts[i].role;
        const Parameter& parameter = domain_.signature.parameters[i];
        if (parameter.type == Type::Colour) {
            const auto extreme = [&] { return 255 * maker_.between(0, 1); };
            arguments[i] = role == Role::Output   ? CaseMaker::unset_colour()
                           : wish.extreme_colours ? Rgb{extreme(), extreme(), extreme()}
                                                  : maker_.ink();
        } else if (!parameter.is_buffer()) {
            arguments[i] = scalar_for(i, taken, wish);
        } else if (role == Role::Points && !domain_.parts[i].length) {
            arguments[i] = block_of(
                *parameter.form, {1, 1},
                {coordinate(i, taken[0]++, false, wish), coordinate(i, taken[1]++, true, wish)});
        }
    }
    if (!domain_.admits(arguments) || !fill_buffers(arguments, wish) || !domain_.admits(arguments))
        return std::nullopt;
    domain_.fill_texts(arguments, [&](std::size_t count) {
        return static_cast<std::size_t>(maker_.between(0, static_cast<int>(count) - 1));
    });
    Case call = maker_.call(std::move(arguments));
    if (!domain_.clips && domain_.reaches_outside(call)) return std::nullopt;
    return call;
}

std::string CallMaker::degeneracy(const Case& call) const {
    if (largest_radius(domain_, call, -1) == 0) return "zero_radius";
    const std::vector<Position> points = points_of(domain_, call);
    if (point_count_ < 2 || points.empty()) return "";
    const Position a = points[0];
    const auto other =
        std::ranges::find_if(points, [&](Position p) { return p.x != a.x || p.y != a.y; });
    if (other == points.end()) return "single_point";
    const bool aligned = std::ranges::all_of(points, [&](Position p) {
        return (p.x - a.x) * (other->y - a.y) == (p.y - a.y) * (other->x - a.x);
    });
    return point_count_ > 2 && aligned ? "straight" : "";
}

}  // namespace dessin
