#include "cli/instructor/grader.h"

int main(int argc, char** argv) {
    return dessin::run_grader(argc, argv);
}
