#include "run/messages.h"

#include "catalogue/catalogue.h"
#include "prepare/canvas_size.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

/// What the grader makes of a reply that claims one changed pixel for the first case.
FamilyObservation decode_one_change(const Change& change, std::uint32_t count = 1) {
    const Function& function = *find_sheet("dessin").find("draw_h_line");
    const Families families = make_families(function, grading_size, default_seed);
    const auto bytes_of = [](const auto& value) {
        return std::string(reinterpret_cast<const char*>(&value), sizeof value);
    };
    const std::string record = bytes_of(protocol::RecordHead{0, count, 0, 0}) + bytes_of(change) +
                               bytes_of(families[0].cases[0].ink());
    protocol::ReplyHead head{};
    head.size = record.size();
    Observation observation;
    decode_reply(bytes_of(head) + record, {}, function.signature, families, observation);
    return observation.families.at(0);
}

TEST(Reply, ThatStopsShortIsAnExit) {
    const FamilyObservation seen = decode_one_change({1, 2, {3, 4, 5}});
    EXPECT_EQ(seen.effects.at(0).changes.at(0).point(), (Point{1, 2}));
    EXPECT_EQ(seen.fault.value().kind, FaultKind::Exited);
}

TEST(Reply, ThatCannotBeTrueIsTheStudentsFault) {
    EXPECT_EQ(decode_one_change({47, 0, {3, 4, 5}}).fault.value().kind, FaultKind::Corrupted);
    EXPECT_EQ(decode_one_change({0, 0, {110, 101, 80}}).fault.value().kind, FaultKind::Corrupted)
        << "the backdrop's own colour";
    EXPECT_EQ(decode_one_change({1, 2, {3, 4, 5}}, UINT32_MAX).fault.value().kind,
              FaultKind::Corrupted);
}

}  // namespace
}  // namespace dessin
