// The review's server, as an HTTP client sees it.

#include "testing/class_workspace.h"

namespace dessin {
namespace {

class ReviewServer : public ClassWorkspace {
protected:
    /// Runs `script` while a class is served at $url. `status ARGUMENT...` prints curl's status.
    std::string client(const std::string& script) {
        lay_out({"in/a.c"});
        batch("in");
        return shell(R"sh(dessin-grader review out >log & server=$!
until url=$(grep -o 'http://.*' log); do kill -0 $server; sleep 0.05; done
ask() { curl -sS --noproxy '*' --path-as-is "$@"; }
status() { ask -o got -w '%{http_code} ' "$@" 2>/dev/null || true; }
)sh" + script + "\nkill $server");
    }
};

TEST_F(ReviewServer, TakesABodyOfOneMebibyteAndNoMore) {
    write("full", "{" + std::string(mebibyte - 2, ' ') + "}");
    write("over", "{" + std::string(mebibyte - 1, ' ') + "}");
    EXPECT_EQ(client(R"sh(for body in over full; do
status --data-binary @$body ${url}state
status -H 'Transfer-Encoding: chunked' --data-binary @$body ${url}state
done)sh"),
              "413 413 200 200 ");
}

TEST_F(ReviewServer, DecodesAPathAndDropsItsQuery) {
    EXPECT_EQ(client(R"sh(echo text >'out/students/é +.txt'
status "${url}students/%C3%A9%20+.txt?again=1"; cat got
status ${url}grades.csv%00.txt)sh"),
              "200 text\n404 ");
}

TEST_F(ReviewServer, AnswersHeadWithoutABodyAndGuardsEvenARefusal) {
    EXPECT_THAT(client(R"sh(ask -I ${url}grades.csv ${url%/}x/)sh"),
                AllOf(StartsWith("HTTP/1.1 200 OK\r\nContent-Type: text/csv"),
                      HasSubstr("\r\n\r\nHTTP/1.1 403 Forbidden\r\n"
                                "Content-Type: text/plain; charset=utf-8\r\n"
                                "Cache-Control: no-store\r\n")));
}

TEST_F(ReviewServer, OutlivesAClientThatLeavesDuringAReply) {
    EXPECT_EQ(client(R"sh(head -c 20000000 /dev/zero >out/students/large.txt
ask ${url}students/large.txt 2>/dev/null | head -c 1 >got || true
status ${url}students/large.txt; cmp got out/students/large.txt)sh"),
              "200 ");
}

}  // namespace
}  // namespace dessin
