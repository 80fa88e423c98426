#include "sheet_format/roles.h"

#include <cmath>
#include <set>

#include "sheet_format/call_maker.h"
#include "sheet_format/image_families.h"
#include "sheets/reference_call.h"
#include "sheets/shapes/segment.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_bytes_a_family = 500'000;

class RoleFamilies {
public:
    RoleFamilies(const Domain& domain, CaseMaker& maker)
        : domain_(domain), maker_(maker), calls_(domain, maker) {}

    Families run() {
        if (domain_.signature.has_image()) {
            add_images();
        } else if (calls_.point_count() == 2) {
            add_segments();
        } else {
            add_ordinary();
            add_edges();
        }
        if (calls_.point_count() > 2) add_polygons();
        add_values();
        add_notable_values();
        add_other_images();
        add_refusals();
        for (int tries = 0; tries < 1500 && family(families_, "random").cases.size() < 80; ++tries)
            offer("random", {.anywhere = true}, 1);
        // The plainest family comes first, since it weighs most.
        std::stable_partition(families_.begin(), families_.end(), [](const Family& one) {
            return one.name == "ordinary" || one.name == "octant_1_shallow";
        });
        return std::move(families_);
    }

private:
    /// Degenerate calls have families of their own, so that an author can leave them out.
    void offer(const std::string& name, const Wish& wish, int tries = 40) {
        const auto known = std::ranges::find(families_, name, &Family::name);
        if (known != families_.end() && known->cases.size() >= domain_.most_cases) return;
        std::optional<Case> call;
        while (!call && tries-- > 0) call = calls_.make(wish);
        if (!call) return;
        std::size_t bytes = 0;
        for (const Value& value : call->arguments)
            bytes += std::holds_alternative<Block>(value) ? buffer_bytes(value).size() : 0;
        // With large images of a fixed size, each family has only a few.
        if (bytes > 0 && (spent_[name] += bytes) > most_bytes_a_family &&
            !family(families_, name).cases.empty())
            return;
        const std::string special = calls_.degeneracy(*call);
        call->degenerate = !special.empty();
        const std::string& chosen = special.empty() ? name : special;
        if ((!call->degenerate || family(families_, special).cases.size() <
                                      std::min<std::size_t>(150, domain_.most_cases)) &&
            seen_.insert(chosen + shape_of(*call)).second)
            add(families_, chosen, std::move(*call));
    }

    /// A call that differs from another only in its one colour tests nothing new.
    std::string shape_of(Case call) const {
        if (call.arguments.size() > 1 &&
            std::ranges::count(domain_.parts, Role::Colour, &Part::role) == 1 &&
            domain_.parts.back().role == Role::Colour)
            call.arguments.back() = Rgb{};
        return std::to_string(hash_of_arguments(call.arguments));
    }

    /// With one x for two y, or the reverse, there are no octants.
    std::string direction_of(const Family& one, const Case& segment) const {
        const auto xs = std::ranges::count(domain_.parts, Role::X, &Part::role);
        const auto ys = std::ranges::count(domain_.parts, Role::Y, &Part::role);
        if (xs == ys || !(one.name.starts_with("octant") ||
                          is_one_of(one.name, {"horizontal", "vertical", "diagonal"})))
            return one.name;
        const Point delta = segment.point(2) - segment.point(0);
        return (xs > ys ? delta.x : delta.y) < 0 ? "reversed" : "ordinary";
    }

    void add_images() {
        const auto has = [&](Role role) {
            return std::ranges::count(domain_.parts, role, &Part::role) > 0;
        };
        const bool has_frame = std::ranges::any_of(
            domain_.signature.parameters,
            [](const Parameter& one) { return one.is_image() && one.form->has_own_size; });
        for (const auto& [name, wish] : image_wishes(domain_)) {
            const bool is_of_a_size = !is_one_of(name, {"extreme_levels", "greys", "pictures"});
            const bool is_possible =
                has_frame || (has(Role::Width) &&
                              (has(Role::Height) || wish.image->width == wish.image->height));
            if (is_possible || !is_of_a_size || name == "square_images")
                offer(is_possible || !is_of_a_size ? name : "ordinary", wish);
        }
    }

    void add_other_images() {
        const auto has_maxima = [](const Part& one) { return !one.maxima.empty(); };
        for (std::size_t i = 0; i < 18 && std::ranges::any_of(domain_.parts, has_maxima); ++i)
            offer("other_maxima", {.anywhere = true, .maximum = i});
        if (std::ranges::none_of(domain_.parts, &Part::has_other_size)) return;
        constexpr std::array<Size, 6> sizes{{{4, 3}, {2, 2}, {6, 5}, {3, 5}, {5, 2}, {1, 1}}};
        for (const Size first : sizes) {
            for (const Size second : sizes) {
                if (first != second)
                    offer("different_sizes",
                          {.anywhere = true, .image = first, .other_image = second});
            }
        }
    }

    void add_refusals() {
        for (std::size_t i = 0; i < domain_.parts.size(); ++i) {
            for (const TextTemplate& text : domain_.parts[i].refused) {
                std::optional<Case> call;
                for (int tries = 0; tries < 40 && !call; ++tries)
                    call = calls_.make({.anywhere = true});
                if (!call) continue;
                call->arguments[i] = text(call->arguments);
                call->is_refused = call->degenerate = true;
                add(families_, "refused", std::move(*call));
            }
        }
    }

    void add_notable_values() {
        for (std::size_t i = 0; i < std::min<std::size_t>(12 * domain_.values.size(), 60); ++i)
            offer("notable_values",
                  {.points = scattered(maker_.centre(), 5), .texture = Texture::Notable});
    }

    void add_segments() {
        for (const Family& one : segment_families(maker_, any_direction, 7)) {
            for (const Case& call : one.cases) {
                // The sweep is moved off the edges, so that a stroke with some width stays whole.
                const bool in_sweep =
                    call.size().contains(call.point(0)) && call.size().contains(call.point(2)) &&
                    std::max({call.integer(0), call.integer(1), call.integer(2), call.integer(3)}) <
                        10;
                const Point shift = in_sweep && one.name != "single_point" ? Point{2, 2} : Point();
                if (one.name != "random")
                    offer(direction_of(one, call),
                          {{call.point(0) + shift, call.point(2) + shift}});
            }
        }
    }

    std::vector<Point> scattered(Point centre, int reach) {
        std::vector<Point> points(calls_.point_count());
        for (Point& p : points)
            p = centre + Point{maker_.between(-reach, reach), maker_.between(-reach, reach)};
        return points;
    }

    void add_ordinary() {
        for (int tries = 0; tries < 300 && family(families_, "ordinary").cases.size() < 24;
             ++tries) {
            const int reach = 2 + static_cast<int>(family(families_, "ordinary").cases.size()) / 3;
            std::vector<Point> points = calls_.point_count() == 1
                                            ? scattered({10, 9}, 2)
                                            : scattered({reach + 2, reach + 1}, reach);
            std::ranges::sort(points);
            offer("ordinary", {points});
        }
    }

    void add_edges() {
        if (calls_.point_count() == 0) return;
        const int spread = calls_.point_count() == 1 ? 0 : 6;
        for (const Side& side : sides_of(maker_.size())) {
            for (const int out : {-2, -1, 0, 0, 1, 1, 2, 3})
                offer(side.family, {scattered(side.at(out), spread)});
        }
        for (const Side& side : sides_of(maker_.size()))
            offer("outside", {scattered(side.at(25), spread)});
        const Point far{maker_.size().width - 1, maker_.size().height - 1};
        for (const Point corner : {Point(), far, {far.x, 0}, {0, far.y}})
            offer("corners", {scattered(corner, spread)});
    }

    void add_polygons() {
        for (int i = 0; i < 6; ++i) {
            std::vector<Point> points = scattered({9, 8}, 3 + i);
            std::sort(points.begin(), points.begin() + 3);
            while (std::next_permutation(points.begin(), points.begin() + 3))
                offer("other_orders", {points});
            offer("larger_than_canvas", {scattered(maker_.centre(), 45)});
            points = scattered({9, 8}, 6);
            for (const Point step : {Point{1, 0}, {0, 1}, {2, 1}, {0, 0}}) {
                for (std::size_t k = 1; k < points.size(); ++k)
                    points[k] = points[0] + Point{step.x * maker_.between(-3, 3), step.y * i};
                offer("random", {points});
            }
        }
        for_each_point({5, 5}, [&](Point a) {
            for_each_point({5, 5}, [&](Point b) {
                std::vector<Point> points = scattered({5, 4}, 2);
                points[0] = {5, 4};
                points[1] = a + Point{3, 2};
                points[2] = b + Point{3, 2};
                offer("small_shapes", {points}, 3);
            });
        });
    }

    /// Each number at its limits and over its first values, then the extreme colours.
    void add_values() {
        const auto centred = [&] {
            return scattered(maker_.centre(), calls_.point_count() > 1 ? 9 : 1);
        };
        for (std::size_t i = 0; i < domain_.parts.size(); ++i) {
            const Part& part = domain_.parts[i];
            if (domain_.signature.parameters[i].is_buffer() || is_coordinate(part.role) ||
                is_of_image(part.role) || !part.states.empty())
                continue;
            const Range range = part.range.value_or(usual_range(part.role));
            const bool whole = domain_.signature.parameters[i].type == Type::Int;
            const double step =
                whole ? std::ceil((range.high - range.low + 1) / 42) : (range.high - range.low) / 8;
            for (int k = 1; step > 0 && range.low + k * step < range.high; ++k)
                offer("each_value", {centred(), {{i, range.low + k * step}}});
            for (const double limit : {range.low, range.low, range.high, range.high, 0.0})
                offer("limits", {centred(), {{i, limit}}});
            for (const double value : domain_.values) {
                for (const int beside : {-1, 0, 1})
                    offer("notable_values", {centred(), {{i, value + beside}}}, 3);
            }
        }
        add_combinations(centred());
        const auto is_a_pixel = [](const Parameter& one) {
            return one.type == Type::Block && !one.is_image() && !one.is_output();
        };
        for (int i = 0; i < 12 && std::ranges::any_of(domain_.signature.parameters, is_a_pixel);
             ++i)
            offer("limits",
                  {.points = centred(), .texture = i < 8 ? Texture::Extremes : Texture::Grey});
        if (std::ranges::count(domain_.parts, Role::Colour, &Part::role) == 0) return;
        for (int i = 0; i < 6; ++i)
            offer("darkest_and_brightest", {.points = centred(), .extreme_colours = true});
    }

    /// Every combination of a few small integers, where ties and special cases lie.
    void add_combinations(const std::vector<Point>& points) {
        std::vector<std::size_t> integers;
        for (std::size_t i = 0; i < domain_.parts.size(); ++i) {
            if (domain_.signature.parameters[i].type == Type::Int &&
                !is_coordinate(domain_.parts[i].role) && !is_of_image(domain_.parts[i].role) &&
                domain_.parts[i].states.empty())
                integers.push_back(i);
        }
        if (integers.size() < 2 || integers.size() > 5) return;
        const int count =
            static_cast<int>(std::pow(250, 1.0 / static_cast<double>(integers.size())));
        for (int n = 0; n < std::pow(count, integers.size()); ++n) {
            Wish wish{points};
            for (int rest = n; const std::size_t i : integers) {
                const Range range =
                    domain_.parts[i].range.value_or(usual_range(domain_.parts[i].role));
                const int half = count / 2;
                wish.numbers[i] =
                    std::max(range.low, std::min(0.0 - half, range.high - count + 1)) +
                    std::exchange(rest, rest / count) % count;
            }
            offer("small_values", wish, 3);
        }
    }

    const Domain& domain_;
    CaseMaker& maker_;
    CallMaker calls_;
    Families families_;
    std::set<std::string> seen_;
    std::map<std::string, std::size_t> spent_;
};

}  // namespace

Families families_by_role(const Domain& domain, CaseMaker& maker) {
    return RoleFamilies(domain, maker).run();
}

}  // namespace dessin
