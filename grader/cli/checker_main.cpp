#include "cli/student/checker.h"

int main(int argc, char** argv) {
    return dessin::run_checker(argc, argv);
}
