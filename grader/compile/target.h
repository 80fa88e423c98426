#pragma once

#include "compile/library.h"

namespace dessin {

/// One library, compiled again only when its text changes.
class Target {
public:
    Target(Variant variant, std::string stem, const Compiler& compiler, fs::path folder)
        : variant_(variant),
          stem_(std::move(stem)),
          compiler_(compiler),
          folder_(std::move(folder)) {}

    void start(std::string text) {
        if (text == text_) return;
        text_ = std::move(text);
        result_ = {true, false, {}};
        facts_ = {};
        if (text_.empty()) return;
        write_file(folder_ / (stem_ + ".c"), text_);
        tool_ = start_compiling(compiler_, variant_, folder_, stem_);
    }

    void finish() {
        if (!tool_) return;
        result_ = tool_->finish();
        tool_.reset();
        if (result_.succeeded) facts_ = inspect_library(library());
    }

    bool sound() const { return result_.succeeded && facts_.unresolved.empty(); }
    fs::path library() const { return text_.empty() ? fs::path() : folder_ / (stem_ + ".so"); }
    const ToolResult& result() const { return result_; }
    const LibraryFacts& facts() const { return facts_; }

private:
    Variant variant_;
    std::string stem_;
    const Compiler& compiler_;
    fs::path folder_;
    std::string text_;
    std::optional<Tool> tool_;
    ToolResult result_{true, false, {}};
    LibraryFacts facts_;
};

}  // namespace dessin
