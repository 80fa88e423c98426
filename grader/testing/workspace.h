#pragma once

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "support/text.h"
#include "testing/samples.h"
#include "testing/shell.h"

namespace dessin {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;

/// A test that drives the real program, in a folder of its own.
class Workspace : public ::testing::Test {
protected:
    using Document = nlohmann::json;

    fs::path path(const std::string& name = "") const { return scratch_.path() / name; }
    void write(const std::string& name, std::string_view bytes) const {
        write_file(path(name), bytes);
    }
    std::string read(const std::string& name) const { return read_file(path(name)); }
    Document read_json(const std::string& name) const { return Document::parse(read(name)); }

    ShellResult run(const std::string& script) const { return run_shell(script, path()); }
    /// For a step that must succeed. Gives its output.
    std::string shell(const std::string& script) const {
        const ShellResult result = run("set -e\n" + script);
        EXPECT_EQ(result.exit_code, 0) << script << "\n" << result.out << result.err;
        return result.out;
    }

    /// The report of `check ARGUMENTS`, without its timing.
    Document check(const std::string& arguments) const {
        const ShellResult result = run("dessin-grader check --json - " + arguments);
        if (result.exit_code > 1) throw std::runtime_error(result.err);
        Document report = Document::parse(result.out);
        report.erase("timing");
        return report;
    }
    Document check_source(std::string_view source, const std::string& options = "") const {
        write("tp.c", source);
        return check("tp.c " + options);
    }

    /// Runs `script` at the end of a page in headless Chromium, and gives what it
    /// returns.
    std::string in_browser(const std::string& page, const std::string& script,
                           const std::string& flags = "") const;

    /// What the validators and the browser find wrong with the pages that these shell words name.
    std::string page_faults(const std::string& pages) const {
        return shell("/usr/bin/python3 -B \"$PROJECT/grader/testing/pages.py\" " + pages);
    }

    static std::map<std::string, Document> functions_of(const Document& report) {
        std::map<std::string, Document> functions;
        for (const Document& exercise : report.at("exercises")) {
            for (const Document& function : exercise.at("functions"))
                functions[function.at("name")] = function;
        }
        return functions;
    }
    static std::set<std::string> codes_in(const Document& list) {
        std::set<std::string> codes;
        for (const Document& one : list) codes.insert(one.at("code").get<std::string>());
        return codes;
    }

private:
    ScratchFolder scratch_;
};

inline std::string Workspace::in_browser(const std::string& page, const std::string& script,
                                         const std::string& flags) const {
    const std::string watcher =
        "<head><script>const errors = []; addEventListener('error', (e) => errors.push(e.message "
        "|| e.target.src), true);</script>";
    const std::string probe =
        "<script>addEventListener('load', () => { let value; try { value = (() => {" + script +
        "})(); } catch (e) { errors.push(e); } document.body.textContent = "
        "`@@${errors}${value}@@`; "
        "});</script>";
    write(page + ".probe.html", replace_all(read(page), "<head>", watcher) + probe);
    const std::string dom = shell(
        "chromium --headless --disable-gpu --disable-quic --no-first-run "
        "--disable-background-networking "
        "--disable-component-update --disable-sync --user-data-dir=.browser $([ $(id -u) = 0 ] && "
        "echo --no-sandbox) " +
        flags + " --dump-dom \"file://$PWD/" + page + ".probe.html\"");
    const std::size_t start = dom.find("@@") + 2;
    return dom.substr(start, dom.rfind("@@") - start);
}

}  // namespace dessin
