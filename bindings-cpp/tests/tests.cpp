// Start it at the root of the repository. The programs `plan` and `manual` lie beside it.

#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>
#include <solv.hpp>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <atomic>
#include <fstream>
#include <future>
#include <sstream>
#include <unordered_set>

namespace fs = std::filesystem;
using solv::Selection;

/// The sample repository: libbase, libcodec and jukebox are installed, and nine packages are on offer.
struct Sample {
    solv::Pool pool;

    Sample() {
        pool.setarch("amd64");
        for (const std::string name : {"status", "Packages"}) {
            REQUIRE(pool.add_repo(name).add_debpackages("examples/repo/" + name));
        }
        pool.set_installed(pool.repos()[1]);
    }

    Selection named(const char* glob) const {
        return pool.select(glob, Selection::SELECTION_NAME | Selection::SELECTION_GLOB);
    }
    solv::XSolvable find(const char* name) const { return named(name).solvables().at(0); }
    std::vector<solv::Job> jobs(const char* glob) const { return named(glob).jobs(solv::Job::SOLVER_INSTALL); }
    solv::Repo offered() const { return pool.repos()[2].value(); }
};

TEST_CASE_FIXTURE(Sample, "iterators fit range-for and the algorithms") {
    std::string names;
    for (const auto& repo : pool.repos()) names += repo.to_string() + " ";
    CHECK(names == "status Packages ");
    const auto all = pool.solvables();
    CHECK(std::count_if(all.begin(), all.end(), [](const auto& package) { return package.isinstalled(); }) == 3);
    CHECK(!pool.solvables()[999]);
}

TEST_CASE_FIXTURE(Sample, "equal objects are one key") {
    CHECK(std::unordered_set{find("words"), find("words"), find("studio")}.size() == 2);
    CHECK(find("words") != Sample().find("words"));
    CHECK(offered().pool() == pool);
}

TEST_CASE_FIXTURE(Sample, "values of every shape") {
    CHECK(find("words").lookup_num(solv::SOLVABLE_BUILDTIME, UINT64_MAX) == UINT64_MAX);
    CHECK(pool.Dep("a")->Rel(solv::REL_EQ, pool.Dep("1"))->id() < 0);
    CHECK(named("words").add(named("studio")).solvables().size() == 2);
    pool.set_disabled_list({5, 6});
    CHECK(pool.get_disabled_list() == std::vector{5, 6});
    pool.set_disabled_list({});
    const auto solver = pool.Solver();
    solver.solve(jobs("words"));
    const auto [reason, rule] = solver.describe_decision(find("words"));
    CHECK(reason == solv::Solver::SOLVER_REASON_UNIT_RULE);
    CHECK(rule.value().type() == solv::Solver::SOLVER_RULE_JOB);
    const std::string zeros(16, '\0');
    CHECK(solv::Chksum::from_bin(solv::REPOKEY_TYPE_MD5, zeros)->raw() == zeros);
}

TEST_CASE_FIXTURE(Sample, "a clone has its own appdata, which dies with it") {
    const auto notes = std::make_shared<int>(7);
    pool.set_appdata(notes);
    {
        const auto twin = Selection(pool).pool().clone();
        pool.set_appdata({});
        CHECK(std::any_cast<std::shared_ptr<int>>(twin.appdata()) == notes);
    }
    CHECK(notes.use_count() == 1);
}

TEST_CASE_FIXTURE(Sample, "streams are files") {
    std::stringstream buffer;
    REQUIRE(offered().write(buffer));
    const auto copy = solv::Pool().add_repo("copy");
    CHECK(copy.add_solv(buffer));
    CHECK(copy.nsolvables() == 9);
    std::ifstream missing("/no/such/file");
    CHECK_THROWS_AS(copy.add_solv(missing), std::ios::failure);
    CHECK_THROWS_AS(copy.write(missing), std::invalid_argument);
}

TEST_CASE("objects outlive their pool and solver") {
    const auto problem = [] {
        const Sample sample;
        return sample.pool.Solver().solve(sample.jobs("studio")).at(0);
    }();
    CHECK(problem.solutions().at(0).elements().at(0).str() == "allow deinstallation of jukebox-3.1-1.amd64");
}

TEST_CASE_FIXTURE(Sample, "careless use throws") {
    auto package = find("words");
    const auto moved = std::move(package);
    CHECK(package.name() == "words");
    CHECK_THROWS_AS(pool.id2str(1000000), solv::Error);
    CHECK_THROWS_AS(pool.Solver().solve(Sample().jobs("words")), solv::Error);
    CHECK_THROWS_AS(pool.str2id(nullptr), std::invalid_argument);
    CHECK_THROWS_AS(pool.whatprovides(pool.Dep("unheard of", false)), std::invalid_argument);
    CHECK_THROWS_AS(offered().add_solv(solv::xfopen("/no/such/file")), std::invalid_argument);
    offered().free(true);
    CHECK_THROWS_AS(moved.name(), solv::Error);
    pool.free();
    pool.free();
    CHECK_THROWS_AS(pool.add_repo("late"), solv::Error);
}

TEST_CASE_FIXTURE(Sample, "a million objects leave memory flat") {
    const auto kilobytes = [] {
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        return usage.ru_maxrss;
    };
    const auto before = kilobytes();
    for (int made = 0; made < 1000000; ++made) pool.id2solvable(2);
    CHECK(kilobytes() - before < 5000);
}

TEST_CASE_FIXTURE(Sample, "the load callback") {
    const auto data = offered().add_repodata();
    data.extend_to_repo();
    const int handle = data.new_handle();
    for (const int id : {solv::SOLVABLE_URL, solv::REPOKEY_TYPE_STR}) {
        data.add_idarray(handle, solv::REPOSITORY_KEYS, id);
    }
    data.add_flexarray(solv::SOLVID_META, solv::REPOSITORY_EXTERNAL, handle);
    data.internalize();
    data.create_stubs();
    const auto words = find("words");

    SUBCASE("loads a stub, even if it removes itself") {
        pool.set_loadcallback([&, url = std::string(40, 'u')](const solv::XRepodata& stub) {
            pool.clr_loadcallback();
            stub.set_str(words.id(), solv::SOLVABLE_URL, url);
            stub.internalize();
            return true;
        });
        CHECK(words.lookup_str(solv::SOLVABLE_URL) == std::string(40, 'u'));
    }
    SUBCASE("may throw anything") {
        pool.set_loadcallback([](const auto&) -> bool { throw 7; });
        CHECK_THROWS_AS(words.lookup_str(solv::SOLVABLE_URL), int);
        CHECK(!words.lookup_str(solv::SOLVABLE_URL));
    }
    SUBCASE("may free the pool") {
        pool.set_loadcallback([](const solv::XRepodata& stub) { return stub.repo().pool().free() == 0; });
        CHECK_THROWS_AS(words.lookup_str(solv::SOLVABLE_URL), solv::Error);
    }
}

TEST_CASE_FIXTURE(Sample, "a solve that seats 31 pigeons in 30 holes can be stopped") {
    const auto repo = pool.add_repo("loft");
    const auto add = [&](const std::string& name) {
        const auto package = repo.add_solvable();
        package.set_name(name), package.set_evr("1"), package.set_arch("all");
        package.add_provides(package.nameid());
        return package;
    };
    for (int pigeon = 0; pigeon < 31; ++pigeon) {
        const auto seat = "seat" + std::to_string(pigeon);
        add("pigeon" + std::to_string(pigeon)).add_requires(pool.Dep(seat));
        for (int number = 0; number < 30; ++number) {
            const auto hole = "hole" + std::to_string(number);
            const auto choice = add(seat + hole);
            choice.add_provides(pool.Dep(seat));
            choice.add_provides(pool.Dep(hole));
            choice.add_conflicts(pool.Dep(hole));
        }
    }
    const auto endless = jobs("pigeon*");
    CHECK_THROWS_AS(pool.Solver().solve(endless, 0.05), solv::Timeout);

    std::atomic<bool> enough = false;
    auto other = std::async(std::launch::async, [&] {
        const solv::StopWhen guard([&] { return enough.load(); });
        pool.Solver().solve(endless, 60);
    });
    CHECK(pool.Solver().solve(jobs("notepad")).empty());
    enough = true;
    CHECK_THROWS_AS(other.get(), solv::Interrupted);
}

const fs::path here = fs::read_symlink("/proc/self/exe").parent_path();

std::pair<int, std::string> run(const std::string& command) {
    FILE* pipe = popen((here / command).c_str(), "r");
    std::string output;
    for (int byte; (byte = fgetc(pipe)) != EOF;) output += char(byte);
    const int status = pclose(pipe);
    return {WEXITSTATUS(status), output};
}

TEST_CASE("the example gives the same answer from its cache") {
    const std::tuple<std::string, int, std::string> cases[] = {
        {"search EDITOR", 0, "studio-7.0-1.amd64: video editor\n"},
        {"install notepad", 0, "upgrade   libbase-2.1-1.amd64 (from 2.0-1)\n"},
        {"install studio", 1, "  Solution 2: do not ask to install studio\n"},
        {"install nothing", 1, "Nothing matches 'nothing'.\n"},
    };
    for (const auto& [words, status, line] : cases) {
        const auto command = "plan --cache " + (here / "cache").string() + " " + words;
        const auto first = run(command);
        CHECK(run(command) == first);
        CHECK(first.first == status);
        CHECK(first.second.find(line) != std::string::npos);
        CHECK(fs::remove_all(here / "cache") == 3);
    }
}

TEST_CASE("the program in the manual") {
    CHECK(run("manual").second.find("quickspell-1.0-3.amd64\n") != std::string::npos);
}
