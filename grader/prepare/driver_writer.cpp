#include "prepare/driver_writer.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {
namespace {

using Subject = DriverWriter::Subject;

std::string asking(const char* side, const Subject& subject) {
    return fmt::format("dessin_{}(\"{}\")", side, subject.name);
}

/// A frame's variable is a pointer, unless the lab or the call made the struct itself.
std::string member_of(const Subject& frame, const std::string& member) {
    return frame.variable + (frame.is_declared && frame.form.pointers == 0 ? "." : "->") + member;
}

std::vector<std::string> tables_of(const Subject& subject) {
    if (!subject.form.frame) return {subject.variable};
    std::vector<std::string> tables;
    for (const std::string& member : subject.form.frame->cells)
        tables.push_back(member_of(subject, member));
    return tables;
}

/// How many elements of its table a pixel takes.
int elements_a_pixel(const Form& form) {
    const bool has_planes = form.frame && form.frame->cells.size() > 1;
    return has_planes || form.pixel_is_array || form.holding == Holding::Pixels ? 1 : form.channels;
}

std::string times(int factor, const std::string& term) {
    return factor == 1 ? term : fmt::format("{} * {}", factor, term);
}

std::string cell_of(const std::string& table, const Form& form, const std::string& row,
                    const std::string& column, const std::string& width, int channel) {
    if (form.holding == Holding::Value) return table;
    const int each = elements_a_pixel(form);
    std::string index = column;
    if (form.holding == Holding::Flat && (form.is_image || form.capacity.width > 0))
        index = fmt::format("{} * {} + {}", row, width, column);
    if (each > 1) index = fmt::format("{} * ({}) + {}", each, index, channel);
    return fmt::format(
        "{}{}[{}]{}", table, form.holding == Holding::Flat ? "" : "[" + row + "]", index,
        form.pixel_is_array || form.holding == Holding::Pixels ? fmt::format("[{}]", channel) : "");
}

std::string declaration_of(const Subject& input) {
    const Form& form = input.form;
    const std::string pixel = form.pixel_is_array ? fmt::format("[{}]", form.channels) : "";
    if (form.holding == Holding::Grid)
        return fmt::format("{} (*{})[{}]{}", form.cell, input.variable,
                           form.capacity.width > 0 ? form.extents[1] : asking("width", input),
                           pixel);
    const std::string stars = form.holding == Holding::Flat   ? "*"
                              : form.holding == Holding::Rows ? "**"
                                                              : "***";
    return pixel.empty() ? form.cell + " " + stars + input.variable
                         : fmt::format("{} ({}{}){}", form.cell, stars, input.variable, pixel);
}

}  // namespace

DriverWriter::DriverWriter(const std::set<std::string>& taken)
    : taken_(taken), row_(free_name("row")), column_(free_name("column")) {}

std::string DriverWriter::free_name(std::string name) const {
    while (taken_.contains(name)) name += '_';
    return name;
}

void DriverWriter::line(const std::string& statement) {
    body_ += "    " + statement + "\n";
}

void DriverWriter::allocate(const std::string& table, const Subject& input, const char* allocator) {
    const Form& form = input.form;
    const std::string height = asking("height", input);
    const std::string width = times(elements_a_pixel(form), asking("width", input));
    const std::string count =
        form.holding == Holding::Flat ? (form.is_image ? height + " * " : "") + width
        : form.holding == Holding::Grid && form.capacity.height > 0 ? "(" + form.extents[0] + ")"
                                                                    : height;
    line(fmt::format("{} = {}({} * sizeof *{});",
                     form.frame || input.is_declared ? table : declaration_of(input), allocator,
                     count, table));
    if (form.holding < Holding::Rows) return;
    line(fmt::format("for (int {0} = 0; {0} < {1}; {0}++)", row_, height));
    line(fmt::format("    {0}[{1}] = {2}({3} * sizeof **{0});", table, row_, allocator, width));
    if (form.holding == Holding::Pixels)
        line(
            fmt::format("DESSIN_INPUT(\"{0}\", {1}, {2}) {3}[{1}][{2}] = {4}({5} * sizeof ***{3});",
                        input.name, row_, column_, table, allocator, form.channels));
}

void DriverWriter::for_each_number(const std::string& loop, const char* action,
                                   const Subject& subject, const std::string& width) {
    const Form& form = subject.form;
    const std::vector<std::string> tables = tables_of(subject);
    line(fmt::format("{}, {}, {}) {{", loop, row_, column_));
    for (int channel = 0; channel < form.channels; ++channel) {
        const std::string& table = tables[static_cast<std::size_t>(channel) % tables.size()];
        for (const Leaf& leaf : form.leaves)
            line(fmt::format("    {}({}{});", action,
                             cell_of(table, form, row_, column_, width, channel), leaf.path));
    }
    line("}");
}

void DriverWriter::take_frame(const Subject& input) {
    const Form& form = input.form;
    const Frame& frame = *form.frame;
    const std::string width = asking("width", input);
    const std::string height = asking("height", input);
    const std::string tail =
        frame.is_flexible ? fmt::format(" + {} * {} * sizeof *{}", height,
                                        times(elements_a_pixel(form), width), tables_of(input)[0])
                          : "";
    if (!input.is_declared || form.pointers > 0)
        line(fmt::format("{0}{1} = dessin_{2}(sizeof *{1}{3});",
                         input.is_declared ? "" : frame.type + " *", input.variable,
                         input.may_be_freed ? "heap" : "memory", tail));
    const auto set = [&](const std::string& member, const std::string& value) {
        if (member.empty()) return;
        line(value.starts_with('"')
                 ? fmt::format("__builtin_memcpy({}, {}, 2);", member_of(input, member), value)
                 : member_of(input, member) + " = " + value + ";");
    };
    set(frame.width, width);
    set(frame.height, height);
    set(frame.maximum, asking("maximum", input));
    set(frame.channels, std::to_string(form.channels));
    for (const auto& [member, value] : frame.settings)
        set(member, replace_all(replace_all(value, "$w", width), "$h", height));
    for (const std::string& table : frame.is_inline ? std::vector<std::string>() : tables_of(input))
        allocate(table, input, "dessin_heap");
}

std::string DriverWriter::take(const Subject& input) {
    const Form& form = input.form;
    if (form.is_scalar()) {
        const char* type = form.leaves[0].scalar.is_real() ? "double " : "int ";
        line((input.is_declared ? "" : type) + input.variable + " = " + asking("number", input) +
             ";");
        return input.variable;
    }
    const bool is_in_place =
        input.is_declared && (form.frame ? form.pointers == 0 : !form.extents.empty());
    if (form.frame) {
        take_frame(input);
    } else if (form.holding == Holding::Value) {
        if (!input.is_declared) line(form.cell + " " + input.variable + " = {0};");
    } else if (!is_in_place) {
        allocate(input.variable, input, input.may_be_freed ? "dessin_heap" : "dessin_memory");
    }
    for_each_number("DESSIN_INPUT(\"" + input.name + "\"", "DESSIN_TAKE", input,
                    asking("width", input));
    if (!form.frame) return input.variable;
    return (form.pointers == 0 ? "*" : form.pointers == 2 ? "&" : "") + input.variable;
}

void DriverWriter::give(const Subject& output) {
    if (output.form.is_scalar())
        return line(fmt::format("dessin_report(\"{}\", {});", output.name, output.variable));
    give_new(output, asking("height", output), asking("width", output));
}

void DriverWriter::give_new(const Subject& output, const std::string& height,
                            const std::string& width) {
    const auto& frame = output.form.frame;
    const std::string columns = frame ? member_of(output, frame->width) : width;
    for_each_number(fmt::format("DESSIN_OUTPUT(\"{}\", {}, {}", output.name,
                                frame ? member_of(output, frame->height) : height, columns),
                    "DESSIN_GIVE", output, frame ? columns : "(" + width + ")");
    if (!frame || output.form.holding < Holding::Rows) return;
    for (const std::string& table : tables_of(output)) line("dessin_hold(" + table + ");");
}

Subject DriverWriter::call(const std::string& function, const std::vector<std::string>& arguments,
                           const Form& result) {
    const std::string text = function + "(" + join(arguments, ", ") + ")";
    Subject returned{"return", result, free_name("result"), true};
    line(result.is_void()     ? text + ";"
         : result.is_scalar() ? "dessin_report(\"return\", " + text + ");"
                              : "__auto_type " + returned.variable + " = " + text + ";");
    if (result.pointers > 0)
        line("if (!dessin_report_pointer(\"return\", " + returned.variable + ")) return;");
    return returned;
}

std::string driver_from_types(const Signature& signature, const Fit& fit) {
    DriverWriter writer({});
    std::vector<Subject> subjects;
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.arity(); ++i) {
        const Parameter& parameter = signature.parameters[i];
        Form form = parameter.form->is_scalar() ? *parameter.form : fit.forms[i];
        form.is_image = parameter.form->is_image;
        if (!form.pixel_is_array) form.channels = parameter.form->channels;
        subjects.push_back({parameter.name, form, fmt::format("dessin_{}", i)});
        arguments.push_back(writer.take(subjects.back()));
        if (form.frame) writer.line("dessin_hold(" + subjects.back().variable + ");");
    }
    const Form& wanted = *signature.returned;
    const Subject result =
        writer.call(signature.name, arguments,
                    wanted.is_void() || wanted.is_scalar() ? wanted : fit.forms.back());
    for (std::size_t i = 0; i < signature.arity(); ++i) {
        if (signature.parameters[i].is_output()) writer.give(subjects[i]);
    }
    if (!wanted.is_void() && !wanted.is_scalar()) writer.give_new(result, "1", "1");
    return writer.text();
}

}  // namespace dessin
