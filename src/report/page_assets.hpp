#pragma once

#include <string_view>

/// The files of `web/`, which the build embeds.
namespace descent::page_assets {

extern const std::string_view markup;
extern const std::string_view style;
extern const std::string_view script;

}  // namespace descent::page_assets
