#include "intake/containers/tree.h"
#include "testing/class_workspace.h"

namespace dessin {
namespace {

/// Each download holds three students' zips. `piped` ones give a member's size after its data.
constexpr const char* archive_maker = R"py(
import io, struct, tarfile, zipfile, zlib
class Pipe(io.BytesIO):
    def seek(self, *_): raise OSError
def zip_of(members, method=0, sink=io.BytesIO):
    out = sink()
    with zipfile.ZipFile(out, "w", method) as z:
        for name, data in members: z.writestr(name, data)
    return out.getvalue()
def tar_of(members):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as t:
        for name, data in members:
            info = tarfile.TarInfo(name); info.size = len(data); t.addfile(info, io.BytesIO(data))
    return out.getvalue()[:sum(512 + -len(data) // 512 * -512 for _, data in members) + 512]
def rar4_of(members):
    def block(kind, flags, body):
        head = struct.pack("<BHH", kind, flags, 7 + len(body)) + body
        return struct.pack("<H", zlib.crc32(head) & 0xffff) + head
    out = b"Rar!\x1a\x07\0" + block(0x73, 0, bytes(6))
    for name, data in members:
        facts = (len(data), len(data), 3, zlib.crc32(data), 0x5c210000, 20, 0x30, len(name), 0o100644)
        out += block(0x74, 0x8000, struct.pack("<IIBIIBBHI", *facts) + name.encode()) + data
    return out + block(0x7b, 0x4000, b"")
def rar5_of(members):
    def number(n): return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + number(n >> 7)
    def block(body):
        head = number(len(body)) + body
        return struct.pack("<I", zlib.crc32(head)) + head
    out = b"Rar!\x1a\x07\1\0" + block(b"\1\0\0")
    for name, data in members:
        size = number(len(data))
        out += block(b"\2\2" + size + b"\4" + size + number(0o100644) + struct.pack("<I", zlib.crc32(data))
                     + b"\0\1" + number(len(name)) + name.encode()) + data
    return out + block(b"\5\4\0")
def save(name, data): open(name, "wb").write(data)
right = open("right.c", "rb").read()
own = zip_of([("tp.c", right), ("more.h", b"")], 0, Pipe)
students = [("alice.zip", own), ("bob.docx", own), ("carol.zip", own)]
for name, method in ("stored", 0), ("deflated", 8):
    save(name + ".zip", zip_of(students, method))
    save(name + "-piped.zip", zip_of(students, method, Pipe))
for name, pack in ("all.tar", tar_of), ("four.rar", rar4_of), ("five.rar", rar5_of):
    save(name, pack(students))
    save("own-" + name, pack([("tp.c", right), ("report.docx", zip_of([("word.xml", b"<a/>")]))]))
def damaged(members, method):
    data = bytearray(zip_of(members, method))
    data[30 + len(members[0][0])] = 0xff
    return data
for method in 0, 8:
    save(f"notes{method}.zip", damaged([("notes.txt", b"Notes. " * 50), ("tp.c", right)], method))
    save(f"class{method}.zip", damaged([("alice/notes.txt", b"Notes. " * 50), ("alice/tp.c", right), ("bob/tp.c", right)], method))
save("work.zip", damaged([("tp.c", right), ("squelette.c", b"int clamp(double x) {}")], 8))
)py";

class Archives : public ClassWorkspace {
protected:
    void SetUp() override {
        ClassWorkspace::SetUp();
        write("make.py", archive_maker);
        shell("/usr/bin/python3 make.py");
    }

    static std::vector<std::string> names_in(const SpooledArchive& archive) {
        std::vector<std::string> names;
        for (const Node& node : archive.root.children()) names.push_back(node.name);
        return names;
    }
};

TEST_F(Archives, ACutAnywhereIsDamageAndShowsNoInnerFile) {
    const std::vector<std::string> all{"alice.zip", "bob.docx", "carol.zip"};
    for (const std::string name : {"stored.zip", "deflated.zip", "stored-piped.zip",
                                   "deflated-piped.zip", "all.tar", "four.rar", "five.rar"}) {
        const SpooledArchive whole = spool_archive(disk_node(path(name)));
        EXPECT_FALSE(whole.damage) << name;
        EXPECT_EQ(names_in(whole), all) << name;
        const std::string bytes = read(name);
        for (std::size_t size = 1; size < bytes.size(); ++size) {
            const SpooledArchive cut = spool_archive(
                {.name = name, .read = [&](std::size_t) { return bytes.substr(0, size); }});
            ASSERT_TRUE(cut.damage) << name << " cut at " << size;
            ASSERT_TRUE(std::ranges::includes(all, names_in(cut))) << name << " cut at " << size;
        }
    }
}

TEST_F(Archives, StudentsBeforeTheCutAreGradedAndFlagged) {
    shell("head -c -30 stored.zip >cut.zip");
    const ShellResult result = batch("cut.zip");
    EXPECT_THAT(result.out, HasSubstr("its end is missing"));
    EXPECT_EQ(result.exit_code, 1);
    EXPECT_EQ(students()[0]["name"], "alice");
    EXPECT_EQ(students()[0]["score"], 20);
    EXPECT_THAT(attention(0), HasSubstr("cut.zip"));
}

TEST_F(Archives, AWholeZipIsNotTakenForACutOne) {
    shell(
        "zip -q -fz wide.zip right.c; echo 'A comment' | zip -qz comment.zip right.c\n"
        "zip -q padded.zip right.c; head -c 999 /dev/zero >>padded.zip\n"
        "cat wrong.c comment.zip >prefixed.zip; tar czf all.tgz right.c");
    for (const char* name : {"wide.zip", "comment.zip", "padded.zip", "prefixed.zip", "all.tgz"}) {
        const SpooledArchive archive = spool_archive(disk_node(path(name)));
        EXPECT_FALSE(archive.damage) << name;
        EXPECT_THAT(names_in(archive), ElementsAre("right.c")) << name;
    }
}

TEST_F(Archives, ALastMemberThatIsAZipDoesNotHideTheOthers) {
    for (const std::string name : {"own-four.rar", "own-five.rar", "own-all.tar"}) {
        const Document report = check(name + " --rubric rubric.json");
        EXPECT_EQ(report["score"], 20) << name;
        EXPECT_FALSE(codes_in(report["remarks"]).contains("file_skipped")) << name;
    }
}

TEST_F(Archives, DamagedNotesCostNothing) {
    for (const std::string method : {"0", "8"}) {
        EXPECT_EQ(check("notes" + method + ".zip --rubric rubric.json")["score"], 20);
        EXPECT_THAT(marks("class" + method + ".zip"), ElementsAre("alice=20", "bob=20"));
        EXPECT_THAT(attention(0), HasSubstr("notes.txt is damaged"));
    }
}

TEST_F(Archives, DamagedWorkBesideTheHandoutGetsNoMark) {
    shell("mkdir class; mv work.zip class/alice.zip");
    EXPECT_THAT(marks("class"), ElementsAre("alice=not_graded"));
    EXPECT_THAT(attention(0), HasSubstr("damaged"));
}

}  // namespace
}  // namespace dessin
