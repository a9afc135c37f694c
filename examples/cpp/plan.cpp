// Searches a Debian repository, or plans an install from it. Nothing is ever installed.
//
//   c++ -std=c++17 examples/cpp/plan.cpp -o plan $(pkg-config --cflags --libs solv-cpp)
//   ./plan search editor
//   ./plan install notepad
//   ./plan install studio      # conflicts with an installed package

#include <solv.hpp>

#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <map>
#include <set>

namespace fs = std::filesystem;
using solv::Dataiterator, solv::Selection, solv::Transaction;
using Words = std::vector<std::string>;

namespace {

constexpr int any_spelling = Selection::SELECTION_NAME | Selection::SELECTION_PROVIDES | Selection::SELECTION_GLOB |
                             Selection::SELECTION_DOTARCH | Selection::SELECTION_REL;
const std::map<int, std::string> verbs = {
    {Transaction::SOLVER_TRANSACTION_INSTALL, "install"},     {Transaction::SOLVER_TRANSACTION_ERASE, "remove"},
    {Transaction::SOLVER_TRANSACTION_UPGRADE, "upgrade"},     {Transaction::SOLVER_TRANSACTION_DOWNGRADE, "downgrade"},
    {Transaction::SOLVER_TRANSACTION_REINSTALL, "reinstall"}, {Transaction::SOLVER_TRANSACTION_CHANGE, "change"},
};

/// Reads an index, or its cached .solv file if the index has not changed since that was written.
solv::Repo add_repo(const solv::Pool& pool, const fs::path& index, const fs::path& cache) {
    const std::string name = index.filename();
    const auto repo = pool.add_repo(name);
    const solv::Chksum identity(solv::REPOKEY_TYPE_SHA256);
    identity.add_stat(index);
    const auto cached = cache / (name + "-" + identity.hex().substr(0, 16) + ".solv");
    if (repo.add_solv(cached)) return repo;
    if (!repo.add_debpackages(index)) throw solv::Error(pool.errstr());
    fs::create_directories(cache);
    if (!repo.write(cached)) std::cerr << "warning: " << pool.errstr() << '\n';
    return repo;
}

bool search(const solv::Pool& pool, const Words& words) {
    std::string text;
    for (const auto& word : words) text += (text.empty() ? "" : " ") + word;
    const int flags = Dataiterator::SEARCH_SUBSTRING | Dataiterator::SEARCH_NOCASE;
    std::map<std::pair<std::string, int>, solv::XSolvable> found;
    for (const int key : {solv::SOLVABLE_NAME, solv::SOLVABLE_SUMMARY}) {
        for (const auto& match : pool.Dataiterator(key, text, flags)) {
            found.emplace(std::pair(match.solvable().to_string(), match.solvid()), match.solvable());
        }
    }
    for (const auto& [order, package] : found) {
        std::cout << package << (package.isinstalled() ? " [installed]: " : ": ")
                  << package.lookup_str(solv::SOLVABLE_SUMMARY).value_or("") << '\n';
    }
    return !found.empty();
}

void print(const solv::Problem& problem) {
    std::cout << "Problem " << problem.id() << ": " << problem << '\n';
    std::set<std::string> said;  // An installed package and its twin in the repository give the same line.
    for (const auto& rule : problem.findallproblemrules()) {
        if (said.insert(rule.info().to_string()).second) std::cout << "  because " << rule.info() << '\n';
    }
    for (const auto& solution : problem.solutions()) {
        std::cout << "  Solution " << solution.id();
        const char* separator = ": ";
        for (const auto& element : solution.elements(true)) std::cout << std::exchange(separator, "; ") << element;
        std::cout << '\n';
    }
}

void print(const Transaction& transaction) {
    transaction.order();
    for (const auto& package : transaction.steps()) {
        const auto verb = verbs.find(transaction.steptype(package, Transaction::SOLVER_TRANSACTION_SHOW_ACTIVE));
        if (verb == verbs.end()) continue;
        std::cout << std::left << std::setw(10) << verb->second << package;
        if (const auto old = transaction.othersolvable(package)) std::cout << " (from " << old->evr() << ')';
        std::cout << '\n';
    }
    if (transaction.isempty()) {
        std::cout << "Nothing to do.\n";
    } else {
        std::cout << "Disk space: " << std::showpos << transaction.calc_installsizechange() << " KiB\n";
    }
}

bool install(const solv::Pool& pool, const Words& specs) {
    std::vector<solv::Job> jobs;
    for (const auto& spec : specs) {
        const auto selection = pool.select(spec, any_spelling);
        if (selection.isempty()) {
            std::cout << "Nothing matches '" << spec << "'.\n";
            return false;
        }
        for (const auto& job : selection.jobs(solv::Job::SOLVER_INSTALL)) jobs.push_back(job);
    }
    const auto solver = pool.Solver();
    const auto problems = solver.solve(jobs, 60);
    for (const auto& problem : problems) print(problem);
    if (problems.empty()) print(solver.transaction());
    return problems.empty();
}

fs::path cache_home() {
    if (const char* given = std::getenv("XDG_CACHE_HOME")) return given;
    const char* home = std::getenv("HOME");
    return fs::path(home ? home : ".") / ".cache";
}

bool run(Words words) {
    std::map<std::string, std::string> options = {
        {"--repo", "examples/repo/Packages"},
        {"--status", "examples/repo/status"},
        {"--arch", "amd64"},
        {"--cache", cache_home() / "solv-example"},
    };
    for (; words.size() > 1 && options.count(words[0]); words.erase(words.begin(), words.begin() + 2)) {
        options[words[0]] = words[1];
    }
    if (words.size() < 2 || (words[0] != "search" && words[0] != "install")) {
        throw std::invalid_argument("usage: plan [--repo FILE] [--status FILE] [--arch ARCH] [--cache DIR] "
                                    "search|install WORD...");
    }
    const solv::Pool pool;
    pool.setdisttype(solv::Pool::DISTTYPE_DEB);
    pool.setarch(options["--arch"]);
    pool.set_installed(add_repo(pool, options["--status"], options["--cache"]));
    add_repo(pool, options["--repo"], options["--cache"]);
    return (words[0] == "search" ? search : install)(pool, {words.begin() + 1, words.end()});
}

}  // namespace

int main(int argc, char** argv) {
    try {
        return run({argv + 1, argv + argc}) ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
        return 2;
    }
}
