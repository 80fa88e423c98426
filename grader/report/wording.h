#pragma once

#include <array>
#include <map>

#include "support/message.h"

namespace dessin {

enum class Language { English, French };

/// Every message of report/messages/ and of the sheets, in English then in French.
using Catalogue = std::map<std::string, std::array<std::string, 2>, std::less<>>;
const Catalogue& catalogue();

/// Makes the spaces of French punctuation unbreakable, but between backquotes or dollars.
std::string with_french_spaces(std::string_view text);

/// Puts messages into one language. What fills a hole comes out printable and on one line. The hole
/// `{count|pixel|pixels}` gives the word that agrees with `count`.
class Wording {
public:
    explicit Wording(Language language) : language_(language) {}
    /// `code` is "fr" or "en"; if it is empty, the locale decides, where it names either.
    static Wording choose(std::string_view code, Language otherwise = Language::English);

    std::string operator()(const Message& message) const;
    std::string operator()(std::string key, std::vector<Message::Argument> arguments = {}) const {
        return (*this)(Message{std::move(key), std::move(arguments)});
    }
    /// One that an instructor has named is shown by that name.
    std::string family(const std::string& name) const;
    /// To hundredths, without trailing zeros, with the language's decimal mark.
    std::string number(double value) const;
    std::string code() const { return language_ == Language::French ? "fr" : "en"; }
    bool is_french() const { return language_ == Language::French; }

private:
    Language language_;
};

}  // namespace dessin
