#pragma once

#include "judge/report.h"
#include "report/wording.h"
#include "support/files.h"

namespace dessin {

constexpr const char* page_file = "report.html";
/// In a class, the page before it bears a name and a final mark.
constexpr const char* page_template_file = "report.template";
constexpr const char* json_file = "report.json";
constexpr const char* picture_file = "picture.png";

/// Where a finding's image lies in the folder, without its ending. `panel` is one of panel_names.
std::string image_stem(const FunctionReport& function, const Finding& finding,
                       std::string_view panel);

enum class PageForm { Finished, Template };

/// Writes the page, the JSON and the images, in place of those of an earlier report.
void write_report_folder(const Report& report, const Wording& say, std::string_view json,
                         const fs::path& folder, PageForm form = PageForm::Finished);

/// Puts the reason in place of an earlier check's page, if there is one.
void withdraw_page(const Message& reason, const Wording& say, const fs::path& folder);

/// Removes what write_report_folder wrote, and nothing else.
void clear_report_folder(const fs::path& folder);

}  // namespace dessin
