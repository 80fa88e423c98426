#include "report/markup.h"

#include "support/resources.h"
#include "support/text.h"

namespace dessin {

namespace {

using ParsedTemplate = kainjow::mustache::mustache;

std::string render_parsed(ParsedTemplate& page, const PageObject& data) {
    page.set_custom_escape(escape_markup);
    std::string html = page.render(PageData(data));
    if (!page.is_valid()) throw GraderError("error.internal", {{"what", page.error_message()}});
    return html;
}

std::string key_of_page_file(std::string_view path) {
    return replace_all(std::string(path.substr(std::string_view("pages/").size())), ".", "_");
}

std::string with_partials(const std::string& name) {
    std::string source(resource("pages/" + name + ".html"));
    for (const auto& [path, text] : resources()) {
        // The library would parse a partial again at each use.
        if (path.starts_with("pages/") && path.ends_with(".html"))
            source = replace_all(std::move(source), "{{>" + key_of_page_file(path) + "}}", text);
    }
    return source;
}

/// With the messages and the files that it names.
struct PageTemplate {
    explicit PageTemplate(const std::string& name) : source(with_partials(name)), parsed(source) {
        constexpr std::string_view opening = "{{ui.";
        for (std::size_t at = 0; (at = source.find(opening, at)) != std::string::npos;) {
            at += opening.size();
            labels.insert(source.substr(at, source.find('}', at) - at));
        }
        for (const auto& [path, text] : resources()) {
            if (path.starts_with("pages/") && contains(source, "{" + key_of_page_file(path) + "}"))
                texts.emplace(key_of_page_file(path), text);
        }
    }

    std::string source;
    ParsedTemplate parsed;
    std::set<std::string> labels;
    std::map<std::string, std::string_view> texts;
};

}  // namespace

std::string render_template(const std::string& source, const PageObject& data) {
    ParsedTemplate page{source};
    return render_parsed(page, data);
}

std::string escape_markup(std::string_view text) {
    return replace_all(kainjow::mustache::html_escape(printable(text)), "&apos;", "&#39;");
}

std::string sentence_html(std::string_view text) {
    const auto parts = split(text, '`');
    if (parts.size() % 2 == 0) return escape_markup(text);
    std::string html;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        html +=
            i % 2 == 0 ? escape_markup(parts[i]) : "<code>" + escape_markup(parts[i]) + "</code>";
    }
    return html;
}

std::string listing_html(const std::vector<std::string>& lines, int first_line,
                         const std::set<int>& marked) {
    std::string html;
    int line = first_line;
    for (const std::string& text : lines) {
        html +=
            marked.contains(line) ? R"(<span class="marked" data-line=")" : R"(<span data-line=")";
        html += std::to_string(line++) + "\">" + escape_markup(text) + "\n</span>";
    }
    return html;
}

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view group = bytes.substr(at, 3);
        unsigned bits = 0;
        for (std::size_t i = 0; i < 3; ++i)
            bits = bits << 8U | (i < group.size() ? static_cast<unsigned char>(group[i]) : 0U);
        for (std::size_t i = 0; i < 4; ++i)
            text += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63U] : '=';
    }
    return text;
}

std::string render_page(const std::string& name, PageObject data, const Wording& say) {
    // The library parses slowly, and a class renders the same page for each student.
    thread_local std::map<std::string, PageTemplate> templates;
    PageTemplate& page = templates.try_emplace(name, name).first->second;
    PageObject labels;
    for (const std::string& key : page.labels) labels.emplace(key, say("ui." + key));
    data.emplace("ui", labels);
    data.emplace("lang", say.code());
    for (const auto& [key, text] : page.texts) data.emplace(key, std::string(text));
    return render_parsed(page.parsed, data);
}

std::string fill_slots(const std::string& page, PageObject slots) {
    // The library parses a byte at a time, so it gets the text between the slots as values.
    std::string outline = "{{=<% %>=}}";
    for (std::size_t at = 0; at < page.size();) {
        const std::size_t open = std::min(page.find("<%", at), page.size());
        const std::size_t end = std::min(page.find("%>", open), page.size()) + 2;
        const std::string name = "text" + std::to_string(at);
        slots.emplace(name, page.substr(at, open - at));
        outline += "<%&" + name + "%>" + page.substr(open, end - open);
        at = end;
    }
    return render_template(outline, slots);
}

}  // namespace dessin
