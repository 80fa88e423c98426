#pragma once

#include <kainjow/mustache.hpp>

#include <set>

#include "report/wording.h"

namespace dessin {

using PageData = kainjow::mustache::data;
using PageObject = kainjow::mustache::object;
using PageList = kainjow::mustache::list;

/// Safe as text or as an attribute, in HTML and in XML.
std::string escape_markup(std::string_view text);
/// The same, with what lies between backquotes set as code.
std::string sentence_html(std::string_view text);
/// The inside of a `<pre class="source">`, with numbered lines.
std::string listing_html(const std::vector<std::string>& lines, int first_line,
                         const std::set<int>& marked);
std::string base64(std::string_view bytes);

/// Fills a Mustache template. `{{name}}` is escaped as markup, and `{{{name}}}` is not.
std::string render_template(const std::string& source, const PageObject& data);

/// Fills the template `pages/NAME.html`. In it, `{{ui.KEY}}` is the message `ui.KEY`,
/// `{{>head_html}}` the template pages/head.html, and `{{{base_css}}}` the text of pages/base.css.
std::string render_page(const std::string& name, PageObject data, const Wording& say);

/// A report is rendered once, but its name and final mark change with each decision. It leaves
/// them as slots, written `<%name%>`. No user's text can pass for one, since `<` is escaped.
std::string fill_slots(const std::string& page, PageObject slots = {});

}  // namespace dessin
