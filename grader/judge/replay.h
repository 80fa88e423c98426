#pragma once

#include <optional>
#include <string>
#include <vector>

#include "image/canvas.h"
#include "support/message.h"

namespace dessin {

/// A failing call, ready to be stepped through.
struct Replay {
    using NamedValues = std::vector<std::pair<std::string, std::string>>;

    /// One of the student's functions.
    struct Listing {
        std::string name;
        int first_line = 0;
        std::vector<std::string> lines;
    };

    struct Pixel {
        std::size_t place = 0;  ///< In reading order.
        std::optional<Rgb> colour = {};
        std::string numbers = {};  ///< Of an image that is an argument.
        bool is_wrong = false;
    };

    /// A statement, or the head of a loop, and what it left.
    struct Step {
        std::size_t listing = 0;
        int line = 0;
        NamedValues read = {};
        NamedValues written = {};
        NamedValues variables = {};
        std::vector<Pixel> pixels = {};
        std::optional<Message> note = {};
    };

    /// The part of the canvas that is shown, or the image.
    struct Picture {
        Size size = {};
        Point first = {};  ///< What the student calls its top left pixel.
        bool counts_down = false;
        std::vector<Pixel> pixels = {};        ///< Before the first step. The others are blank.
        std::vector<std::size_t> wanted = {};  ///< Places that a right drawing has.
    };

    std::vector<Listing> listings;
    std::vector<Step> steps;
    Picture picture;
    std::size_t opening = 0;   ///< The step at which things first go wrong.
    std::size_t left_out = 0;  ///< Steps before the first.
    bool is_cut = false;       ///< The call goes on after the last step.
};

}  // namespace dessin
