#include <md4c-html.h>

#include "handout/statement.h"
#include "report/markup.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string html_of(const std::string& markdown) {
    std::string html;
    const auto append = [](const char* text, MD_SIZE size, void* page) {
        static_cast<std::string*>(page)->append(text, size);
    };
    md_html(markdown.data(), static_cast<MD_SIZE>(markdown.size()), append, &html,
            MD_FLAG_TABLES | MD_FLAG_NOHTML | MD_FLAG_LATEXMATHSPANS, 0);
    // The library aligns cells by an attribute that HTML has dropped.
    for (const std::string cell : {"<th", "<td"})
        html = replace_all(std::move(html), cell + " align=\"", cell + " style=\"text-align: ");
    return html;
}

/// A figure is set beside the calls that follow it; a diagram, beside the text.
void embed_images(const LabText& statement, const Wording& say, std::string& html) {
    const std::string of_a_figure = " alt=\"" + say("kit.figure") + "\"";
    for (const auto& [path, svg] : statement.figures) {
        const std::string start = "<p><img src=\"" + path + "\"";
        const std::string image = "<img src=\"data:image/svg+xml;base64," + base64(svg) + "\"";
        for (std::size_t at = 0; (at = html.find(start, at)) != std::string::npos;) {
            const std::size_t end = html.find("</pre>", at);
            const bool is_a_figure =
                html.compare(at + start.size(), of_a_figure.size(), of_a_figure) == 0 &&
                end != std::string::npos;
            if (is_a_figure) html.insert(end + 6, "</figure>");
            html.replace(at, start.size(),
                         (is_a_figure ? "<figure><p>" : "<p class=\"diagram\">") + image);
            if (is_a_figure || at < 5 || html.compare(at - 5, 5, "</p>\n") != 0) continue;
            const std::size_t text = html.rfind("<p>", at);
            if (text == std::string::npos || html.find("</p>", text) != at - 5) continue;
            html.insert(html.find("</p>", at) + 4, "</div>");
            html.insert(text, "<div class=\"explained\">");
        }
    }
}

/// Each exercise's box gets the anchor that a report links to.
void name_exercises(const Sheet& sheet, std::string& html) {
    for (const Function& function : sheet.functions) {
        const std::size_t box = html.find("<blockquote>\n<pre><code class=\"language-c\">" +
                                          escape_markup(function.signature.text) + ";");
        if (box != std::string::npos)
            html.insert(box + std::string_view("<blockquote").size(),
                        " id=\"f-" + function.name() + "\"");
    }
}

/// KaTeX's style, with the fonts that we carry in place of the addresses of all of them.
std::string katex_style() {
    constexpr std::string_view opening = "@font-face{";
    std::string style(resource("katex/katex.min.css"));
    std::string faces;
    for (std::size_t at = 0; (at = style.find(opening)) != std::string::npos;) {
        const std::string face = style.substr(at, style.find('}', at) + 1 - at);
        style.erase(at, face.size());
        const std::size_t name = face.find("fonts/");
        const std::string font = "katex/" + face.substr(name, face.find(".woff2") + 6 - name);
        if (resources().contains(font))
            faces += face.substr(0, face.find("src:")) + "src:url(data:font/woff2;base64," +
                     base64(resource(font)) + ")" + face.substr(face.find_first_of(";}", name));
    }
    return faces + style;
}

/// One of its strings holds U+FFFF, which a page may not.
std::string katex_script() {
    return replace_all(std::string(resource("katex/katex.min.js")), "\uFFFF", "\\uFFFF");
}

}  // namespace

std::string statement_page(const LabText& statement, const Sheet& sheet, const Wording& say) {
    std::string html = html_of(printable(statement.markdown));
    embed_images(statement, say, html);
    name_exercises(sheet, html);
    const bool has_formulas = contains(html, "<x-equation");
    return render_page("statement",
                       {{"title", say(sheet.title)},
                        {"body", html},
                        {"result", say("kit.verdict")},
                        {"no_result", sentence_html(say("kit.no_result"))},
                        {"has_formulas", has_formulas},
                        {"katex_style", has_formulas ? katex_style() : ""},
                        {"katex", has_formulas ? katex_script() : ""}},
                       say);
}

}  // namespace dessin
