#include "tools/lab/lab.h"

#include <iostream>
#include <map>

int main(int argc, char** argv) {
    using namespace dessin;
    const std::map<std::string, bool (*)(const Words&)> commands{
        {"demo-class", write_demo_class},
        {"samples", write_samples},
        {"bench", bench_check},
        {"bench-waits", bench_waits},
        {"image-lab", print_image_lab},
        {"bench-review", bench_review},
        {"load", grade_under_load},
        {"similarity", measure_similarity},
        {"tolerances", measure_tolerances},
        {"mutation", grade_mutants},
        {"styles", grade_styles},
        {"parser", parse_outside_code},
        {"compilers", compare_compilers},
        {"explanations", measure_explanations}};
    try {
        if (argc > 1 && commands.contains(argv[1]))
            return commands.at(argv[1])({argv + 2, argv + argc}) ? 0 : 1;
        for (const auto& [name, command] : commands) std::cerr << "dessin-lab " << name << "\n";
    } catch (const std::exception& error) {
        std::cerr << error.what() << "\n";
    }
    return 2;
}
