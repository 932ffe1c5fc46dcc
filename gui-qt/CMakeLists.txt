find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)

file(GLOB sources CONFIGURE_DEPENDS *.?pp parts/*.?pp panes/*.?pp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(sfumato_desktop STATIC ${sources})
set_target_properties(sfumato_desktop PROPERTIES AUTOMOC ON)
target_include_directories(sfumato_desktop PUBLIC . ${PROJECT_SOURCE_DIR}/core)
target_link_libraries(sfumato_desktop PUBLIC sfumato Qt6::Widgets PRIVATE sfumato_settings)

file(GLOB bundled CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.* ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(sfumato_desktop bundled PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${bundled})

add_executable(sfumato-gui main.cpp)
target_link_libraries(sfumato-gui PRIVATE sfumato_desktop sfumato_settings)
