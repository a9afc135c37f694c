// Prints solv.hpp as the library that it is linked with describes itself.

#include <solv-cpp/bridge.h>

#include <iostream>

int main() { return (std::cout << solv::detail::header() << std::flush) ? 0 : 1; }
