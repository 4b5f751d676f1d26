# Builds the shim. After the library's own target, if it has one:
#
#     include(<this folder>/Shim.g.cmake)
#
# Set BINDLOOM_SHIM_LINK first to link something else than the library's name, and BINDLOOM_SHIM_NO_RTTI to ON
# if the library was built without RTTI.

__NAMES__

enable_language(__LANGUAGE__)

if(NOT TARGET ${bindloom_shim})
    add_library(${bindloom_shim} SHARED)
    if(WIN32)
        # MinGW would add "lib", which .NET does not look for there.
        set_target_properties(${bindloom_shim} PROPERTIES PREFIX "")
    elseif(APPLE)
        set_target_properties(${bindloom_shim} PROPERTIES BUILD_RPATH "@loader_path" INSTALL_RPATH "@loader_path")
    else()
        set_target_properties(${bindloom_shim} PROPERTIES BUILD_RPATH "$ORIGIN" INSTALL_RPATH "$ORIGIN")
    endif()
endif()

target_sources(${bindloom_shim} PRIVATE "${CMAKE_CURRENT_LIST_DIR}/__SOURCE__")
target_compile_features(${bindloom_shim} PRIVATE __STANDARD__)
__INCLUDES__
if(DEFINED BINDLOOM_SHIM_LINK)
    target_link_libraries(${bindloom_shim} PRIVATE ${BINDLOOM_SHIM_LINK})
elseif(NOT bindloom_library STREQUAL bindloom_shim)
    target_link_libraries(${bindloom_shim} PRIVATE ${bindloom_library})
endif()

if(BINDLOOM_SHIM_NO_RTTI)
    target_compile_options(${bindloom_shim} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:$<IF:$<CXX_COMPILER_ID:MSVC>,/GR-,-fno-rtti>>)
endif()
