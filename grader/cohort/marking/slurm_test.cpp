#include "testing/class_workspace.h"

namespace dessin {
namespace {

/// Runs a job at once, but for the task that `$CANCELLED` names.
constexpr const char* mock_sbatch = R"sh(#!/bin/sh
tasks=merge
while [ "$1" != /dev/stdin ]; do
    case $1 in
        --array=*) tasks=$(seq "${1#*-*-*-}") ;;
        --output=*) log=${1#*=} ;;
    esac
    shift
done
shift
cat >job.sh
for task in $tasks; do
    [ "$task" = "$CANCELLED" ] || SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=1 sh job.sh "$@" >"$log" 2>&1
done
echo 1
)sh";

class SlurmScript : public ClassWorkspace {
protected:
    ShellResult submit(const std::string& variables) const {
        write_file(path("bin/sbatch"), mock_sbatch, true);
        return run(
            variables +
            " PATH=$PWD/bin:$PATH \"$PROJECT/tools/packaging/dessin-slurm\" 2 out class --rubric "
            "rubric.json");
    }
};

TEST_F(SlurmScript, ACancelledTaskIsNotReplacedByTheLastRun) {
    lay_out({"class/alice.c", "class/bob.c"});
    submit("");
    ASSERT_EQ(students().size(), 2U);
    submit("CANCELLED=2");
    EXPECT_THAT(read("out.shards/merge.log"), HasSubstr("out.shards/2 is not a finished shard"));
}

TEST_F(SlurmScript, AMissingGraderIsNamed) {
    for (const std::string grader : {"no-such-grader", "./right.c"}) {
        const ShellResult result = submit("DESSIN_GRADER=" + grader);
        EXPECT_EQ(result.exit_code, 2);
        EXPECT_THAT(result.err, HasSubstr(grader + " was not found"));
        EXPECT_FALSE(fs::exists(path("job.sh")));
    }
}

}  // namespace
}  // namespace dessin
