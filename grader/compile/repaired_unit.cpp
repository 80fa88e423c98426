#include "compile/repaired_unit.h"

#include "compile/repairs.h"
#include "sheets/squelette_types.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_repairs_checked = 12;

std::vector<OwnedTokens> passages_of(const std::vector<TopLevelItem>& items) {
    std::vector<OwnedTokens> passages;
    for (const TopLevelItem& item : items) {
        if (passages.empty() || passages.back().owners[0]->file != item.file)
            passages.emplace_back();
        OwnedTokens& passage = passages.back();
        passage.tokens.insert(passage.tokens.end(), item.tokens.begin(),
                              item.tokens.end() - (item.semicolon_added ? 1 : 0));
        passage.owners.resize(passage.tokens.size(), &item);
    }
    return passages;
}

class Repairer {
public:
    Repairer(const Unit& unit, const BuildSite& site)
        : unit_(unit), site_(site), passages_(passages_of(unit.items)) {
        const SymbolTable symbols(unit.items);
        std::size_t uncertain = 0;
        for (std::size_t i = 0; i < passages_.size(); ++i) {
            for (TextRepair& repair : find_repairs(passages_[i], symbols, site.sheet)) {
                if (!repair.is_certain && ++uncertain > most_repairs_checked) continue;
                for (Splice& splice : repair.splices) splice.item = i;
                repairs_.push_back(std::move(repair));
            }
        }
    }

    std::optional<Unit> run() {
        drop_needless_repairs();
        if (repairs_.empty()) return std::nullopt;
        Unit unit = unit_;
        unit.mended = true;
        unit.items = items_with(repairs_);
        const std::vector<TopLevelItem> texts = texts_with(repairs_);
        for (TextRepair& repair : repairs_) {
            const std::size_t index = repair.splices[0].item;
            NearMiss& told = unit.near_misses.emplace_back(std::move(repair.near_miss));
            told.file = unit_.path_of(*passages_[index].owners[0]);
            told.before = spell_line(passages_[index].tokens, told.line);
            told.after = spell_line(texts[index].tokens, told.line);
        }
        return unit;
    }

private:
    /// With every other repair made, the compiler must find more errors without it than with it.
    void drop_needless_repairs() {
        if (std::ranges::all_of(repairs_, &TextRepair::is_certain)) return;
        auto fewest = count_errors(repairs_);
        for (std::size_t i = repairs_.size(); i-- > 0;) {
            if (repairs_[i].is_certain) continue;
            std::vector<TextRepair> others = repairs_;
            others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
            const auto errors = count_errors(others);
            if (errors > fewest) continue;
            fewest = errors;
            repairs_ = std::move(others);
        }
    }

    std::ptrdiff_t count_errors(const std::vector<TextRepair>& repairs) const {
        std::vector<TopLevelItem> items = items_with(repairs);
        for (;;) {
            write_file(site_.folder / "repaired.c", write_c(items, site_.sheet, Variant::Everything,
                                                            {.may_skip_headers = false}));
            const std::string output =
                start_checking(site_.compiler, {"repaired.c"}, {}, site_.folder).finish().output;
            const std::vector<Diagnostic> said = parse_diagnostics(output);
            // The compiler reads no further than a header that it cannot find.
            const auto mark = said.empty() ? std::nullopt : said.back().mark;
            TopLevelItem* last = mark && mark->item < items.size() ? &items[mark->item] : nullptr;
            if (last == nullptr || last->is_broken() || !contains(output, "fatal error: ") ||
                last->kind != ItemKind::Directive)
                return std::ranges::count_if(said, &Diagnostic::is_error);
            last->state = ItemState::Dropped;
            last->error = {"compile_error"};
        }
    }

    /// One for each passage.
    std::vector<TopLevelItem> texts_with(const std::vector<TextRepair>& repairs) const {
        std::vector<TopLevelItem> texts;
        for (const OwnedTokens& passage : passages_)
            texts.push_back({ItemKind::Text, passage.tokens});
        Splices splices;
        for (const TextRepair& repair : repairs)
            std::ranges::copy(repair.splices, std::back_inserter(splices));
        // Of two texts put at one place, the one that is applied last comes first.
        std::ranges::reverse(splices);
        apply_splices(texts, splices);
        return texts;
    }

    std::vector<TopLevelItem> items_with(const std::vector<TextRepair>& repairs) const {
        const std::vector<TopLevelItem> texts = texts_with(repairs);
        std::vector<TopLevelItem> items;
        for (std::size_t i = 0; i < texts.size(); ++i) {
            for (TopLevelItem& item :
                 split_items(texts[i].tokens, names_of(site_.sheet), squelette_type_names())) {
                item.file = passages_[i].owners[0]->file;
                items.push_back(std::move(item));
            }
        }
        return items;
    }

    const Unit& unit_;
    const BuildSite& site_;
    const std::vector<OwnedTokens> passages_;
    std::vector<TextRepair> repairs_;
};

}  // namespace

std::optional<Unit> with_repairs(const Unit& unit, const BuildSite& site) {
    return Repairer(unit, site).run();
}

}  // namespace dessin
