#include "author_commands/driver_plan.h"

#include <fmt/format.h>

#include "prepare/driver_writer.h"
#include "support/text.h"

namespace dessin {
namespace {

class PlanWriter {
public:
    PlanWriter(const DriverPlan& plan, const Signature& inputs, const std::vector<Guess>& guesses)
        : plan_(plan), inputs_(inputs), guesses_(guesses), writer_(plan.taken_names) {}

    std::string run() {
        const bool is_program = inputs_.name == "main";
        if (!is_program) writer_.line("dessin_check_memory();");
        if (plan_.screen)
            std::ranges::for_each(plan_.screen->set_up, [&](auto& one) { writer_.line(one); });
        for (const std::string& global : plan_.globals) take(global, nullptr);
        for (const PlannedText& text : plan_.texts) {
            if (text.path == "-") writer_.line(fmt::format(R"(dessin_type_in("{}");)", text.name));
            if (text.path.size() > 1) writer_.line(file_of(text.name, text.path) + ";");
        }
        std::vector<std::string> arguments;
        for (const PlannedParameter& one : plan_.parameters) arguments.push_back(argument_for(one));
        DriverWriter::Subject result{"return", {}};
        is_program ? run_program()
                   : void(result = writer_.call(inputs_.name, arguments, plan_.result.form));
        if (!is_program && !plan_.texts.empty()) stop_if_refused();
        for (const DriverWriter::Subject& output : outputs_) give(output);
        for (const PlannedParameter& one : plan_.parameters) give_made(one);
        if (!result.form.is_void() && !result.form.is_scalar())
            give_made(result, plan_.result.made);
        for (const std::string& side :
             plan_.screen ? plan_.screen->reported : std::vector<std::string>())
            writer_.line(fmt::format(R"(dessin_report("{0}", {0});)", side));
        for (const std::string& path : plan_.written_files)
            writer_.line(fmt::format(R"(dessin_report_file("{}");)", path));
        if (plan_.reports_printed) writer_.line("dessin_report_printed();");
        return writer_.text();
    }

private:
    static std::string file_of(const std::string& text, const std::string& path) {
        return fmt::format(R"(dessin_file("{}", "{}"))", text, path);
    }

    /// What the caller's own struct then points to is not lost.
    void stop_if_refused() {
        for (const PlannedParameter& one : plan_.parameters) {
            if (one.passing == Passing::Blank)
                writer_.line("if (dessin_is_refused()) dessin_hold(" + one.name + ");");
        }
        writer_.line("if (dessin_is_refused()) return;");
    }

    void run_program() {
        const std::string run = R"(dessin_run(main, dessin_text("arguments")))";
        if (plan_.result.form.is_void()) return writer_.line(run + ";");
        const std::string status = writer_.free_name("status");
        writer_.line(fmt::format("int {} = {};", status, run));
        writer_.line(fmt::format(R"(dessin_report("{}", {}{});)",
                                 plan_.has_several_statuses ? "status" : "failed", status,
                                 plan_.has_several_statuses ? "" : " != 0"));
        writer_.line(fmt::format("if ({} != 0) return;", status));
    }

    /// `parameter` is null for a global.
    std::string take(const std::string& name, const PlannedParameter* parameter) {
        const auto input = std::ranges::find(inputs_.parameters, name, &Parameter::name);
        const Guess& guess = guesses_[static_cast<std::size_t>(input - inputs_.parameters.begin())];
        DriverWriter::Subject subject{name, parameter != nullptr ? parameter->form : *input->form};
        subject.is_declared = parameter == nullptr;
        subject.form.is_image = input->is_image();
        if (guess.channels > 1) subject.form.channels = guess.channels;
        const bool may_be_replaced = subject.form.frame && subject.form.pointers == 2;
        subject.may_be_freed =
            may_be_replaced || (parameter != nullptr && parameter->is_freed_whole);
        std::string argument = writer_.take(subject);
        if (parameter != nullptr && guess.role != Role::Freed && !may_be_replaced &&
            (subject.form.frame || subject.form.pointers > 0))
            writer_.line("dessin_hold(" + name + ");");
        if (guess.role >= Role::Output) outputs_.push_back(subject);
        return argument;
    }

    std::string argument_for(const PlannedParameter& parameter) {
        const std::string& name = parameter.name;
        const Form& form = parameter.form;
        const std::string& type = form.frame ? form.frame->type : form.cell;
        const bool is_a_stream = form.cell == "FILE";
        switch (parameter.passing) {
            case Passing::Value:
                return take(name, &parameter);
            case Passing::Text:
                writer_.line(fmt::format(R"(char *{0} = dessin_text("{0}");)", name));
                break;
            case Passing::FileToRead:
                writer_.line(is_a_stream ? fmt::format(R"(FILE *{} = dessin_stream({}, "rb");)",
                                                       name, file_of(name, parameter.path))
                                         : fmt::format("char *{} = {};", name,
                                                       file_of(name, parameter.path)));
                break;
            case Passing::FileToWrite:
                writer_.line(is_a_stream
                                 ? fmt::format(R"(FILE *{} = dessin_stream("{}", "wb");)", name,
                                               parameter.path)
                                 : fmt::format(R"(char {}[64] = "{}";)", name, parameter.path));
                break;
            case Passing::Blank:
                writer_.line(fmt::format("{0} *{1} = dessin_memory(sizeof *{1});", type, name));
                break;
            case Passing::Allocated:
                writer_.line(fmt::format("{} {}{} = 0;", type,
                                         std::string(static_cast<std::size_t>(form.pointers), '*'),
                                         name));
                return "&" + name;
        }
        return name;
    }

    void give_pointer(const std::string& name) {
        writer_.line(fmt::format(R"(if (!dessin_report_pointer("{0}", {0})) return;)", name));
    }

    void give_maximum(const DriverWriter::Subject& output) {
        const auto& frame = output.form.frame;
        if (!frame || frame->maximum.empty()) return;
        writer_.line(fmt::format(R"(dessin_report("{0}.{1}", {2}{3}{1});)", output.name,
                                 frame->maximum, output.variable,
                                 output.is_declared && output.form.pointers == 0 ? "." : "->"));
    }

    void give(const DriverWriter::Subject& output) {
        if (output.form.frame && output.form.pointers == 2) give_pointer(output.name);
        writer_.give(output);
        give_maximum(output);
    }

    void give_made(const PlannedParameter& parameter) {
        if (parameter.passing == Passing::Allocated) give_pointer(parameter.name);
        if (parameter.passing == Passing::Blank)
            writer_.line("dessin_hold(" + parameter.name + ");");
        if (parameter.passing >= Passing::Blank)
            give_made({parameter.name, parameter.form, parameter.name, true}, parameter.made);
    }

    void give_made(DriverWriter::Subject output, const MadeSizes& made) {
        Form& form = output.form;
        const std::string& variable = output.variable;
        if (form.cell == "char" && form.holding == Holding::Flat && !form.frame &&
            made.height.empty())
            return writer_.line(
                fmt::format(R"(dessin_report_text("{}", {});)", output.name, variable));
        if (!form.frame && form.holding != Holding::Value && made.height.empty()) {
            // Until they are known, the sizes of its blocks are all that is reported.
            for (int level = 0; level < form.pointers - (form.pixel_is_array ? 1 : 0); ++level) {
                const std::string stars(static_cast<std::size_t>(level), '*');
                writer_.line(
                    fmt::format(R"(dessin_report("{0}{1}", dessin_size({0}{2}) / sizeof *{0}{2});)",
                                stars, "#" + output.name, variable));
            }
            return;
        }
        if (made.channels > 1) form.channels = made.channels;
        form.is_image = form.is_image || (!made.height.empty() && made.height != "1");
        const bool has_sizes = !made.height.empty();
        writer_.give_new(output, has_sizes ? made.height : "1", has_sizes ? made.width : "1");
        give_maximum(output);
    }

    const DriverPlan& plan_;
    const Signature& inputs_;
    const std::vector<Guess>& guesses_;
    DriverWriter writer_;
    std::vector<DriverWriter::Subject> outputs_;
};

}  // namespace

std::string write_driver(const DriverPlan& plan, const Signature& inputs,
                         const std::vector<Guess>& guesses) {
    return PlanWriter(plan, inputs, guesses).run();
}

}  // namespace dessin
