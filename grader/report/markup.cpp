#include "report/markup.h"

#include "support/resources.h"
#include "support/text.h"

namespace dessin {

std::string render_template(const std::string& source, const PageObject& data) {
    kainjow::mustache::mustache page{source};
    page.set_custom_escape(escape_markup);
    std::string html = page.render(PageData(data));
    if (!page.is_valid()) throw GraderError("error.internal", {{"what", page.error_message()}});
    return html;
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
    PageObject labels;
    for (const auto& [key, texts] : catalogue()) {
        if (key.starts_with("ui.")) labels.emplace(key.substr(3), say(key));
    }
    data.emplace("ui", labels);
    data.emplace("lang", say.code());
    std::string source(resource("pages/" + name + ".html"));
    for (const auto& [path, text] : resources()) {
        if (!path.starts_with("pages/")) continue;
        const std::string key = replace_all(std::string(path.substr(6)), ".", "_");
        // The library would parse a partial again at each use.
        if (path.ends_with(".html")) {
            source = replace_all(std::move(source), "{{>" + key + "}}", text);
        } else {
            data.emplace(key, std::string(text));
        }
    }
    return render_template(source, data);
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
