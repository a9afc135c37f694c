// Prints the plan for an image as JSON: ./install examples/repo/Packages notepad
#include <solv.hpp>

#include <iostream>

int main(int count, char** words) {
    if (count < 3) return 2;
    const auto system = solv::System::empty("amd64");
    system.add_repo("main", words[1]);
    std::cout << system.install(std::vector<std::string>(words + 2, words + count)).to_json() << '\n';
}
