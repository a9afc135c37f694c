# frozen_string_literal: true

# Searches a Debian repository, or plans an install from it. Nothing is ever installed.
#
#   ruby plan.rb search editor
#   ruby plan.rb install notepad
#   ruby plan.rb install studio      # conflicts with an installed package

require "optparse"
require "pathname"
require "solv"

class Planner
  include Solv

  ANY_SPELLING = Selection::SELECTION_NAME | Selection::SELECTION_PROVIDES | Selection::SELECTION_GLOB |
                 Selection::SELECTION_DOTARCH | Selection::SELECTION_REL
  VERBS = {
    Transaction::SOLVER_TRANSACTION_INSTALL => "install",
    Transaction::SOLVER_TRANSACTION_ERASE => "remove",
    Transaction::SOLVER_TRANSACTION_UPGRADE => "upgrade",
    Transaction::SOLVER_TRANSACTION_DOWNGRADE => "downgrade",
    Transaction::SOLVER_TRANSACTION_REINSTALL => "reinstall",
    Transaction::SOLVER_TRANSACTION_CHANGE => "change"
  }.freeze

  def initialize(repo:, status:, arch:, cache:)
    @cache = Pathname(cache)
    @pool = Pool.new
    @pool.setdisttype(Pool::DISTTYPE_DEB)
    @pool.setarch(arch)
    @pool.installed = add_repo(Pathname(status))
    add_repo(Pathname(repo))
  end

  def search(*words)
    flags = Dataiterator::SEARCH_SUBSTRING | Dataiterator::SEARCH_NOCASE
    matches = [SOLVABLE_NAME, SOLVABLE_SUMMARY].flat_map { |key| @pool.Dataiterator(key, words.join(" "), flags).to_a }
    matches.map(&:solvable).uniq.sort_by(&:to_s).each do |package|
      puts "#{package}#{' [installed]' if package.isinstalled?}: #{package.lookup_str(SOLVABLE_SUMMARY)}"
    end
    matches.any?
  end

  def install(*specs)
    jobs = specs.flat_map do |spec|
      selection = @pool.select(spec, ANY_SPELLING)
      next selection.jobs(Job::SOLVER_INSTALL) unless selection.isempty?

      puts "Nothing matches '#{spec}'."
      return false
    end
    solver = @pool.Solver
    problems = solver.solve(jobs, timeout: 60)
    problems.each { |problem| print_problem(problem) }
    print_transaction(solver.transaction) if problems.empty?
    problems.empty?
  end

  private

  # Reads an index, or its cached .solv file if the index has not changed since that was written.
  def add_repo(index)
    repo = @pool.add_repo(index.basename.to_s)
    identity = Chksum.new(REPOKEY_TYPE_SHA256)
    identity.add_stat(index)
    cached = @cache / "#{index.basename}-#{identity.hex[0, 16]}.solv"
    return repo if repo.add_solv(cached)

    repo.add_debpackages(index) or raise Error, @pool.errstr
    @cache.mkpath
    repo.write(cached) or warn "warning: #{@pool.errstr}"
    repo
  end

  def print_problem(problem)
    puts "Problem #{problem.id}: #{problem}"
    # An installed package and its twin in the repository give the same line.
    problem.findallproblemrules.map { |rule| rule.info.to_s }.uniq.each { |reason| puts "  because #{reason}" }
    problem.solutions.each { |solution| puts "  Solution #{solution.id}: #{solution.elements(true).join('; ')}" }
  end

  def print_transaction(transaction)
    transaction.order
    transaction.steps.each do |package|
      verb = VERBS[transaction.steptype(package, Transaction::SOLVER_TRANSACTION_SHOW_ACTIVE)] or next
      old = transaction.othersolvable(package)
      puts "#{verb.ljust(9)} #{package}#{" (from #{old.evr})" if old}"
    end
    puts transaction.isempty? ? "Nothing to do." : format("Disk space: %+d KiB", transaction.calc_installsizechange)
  end
end

sample = Pathname(__dir__).parent / "repo"
cache = Pathname(ENV.fetch("XDG_CACHE_HOME") { "#{Dir.home}/.cache" }) / "solv-example"
options = { repo: sample / "Packages", status: sample / "status", arch: "amd64", cache: }
parser = OptionParser.new("Usage: plan.rb [options] search TEXT | install PACKAGE...")
parser.on("--repo FILE", "a Packages file")
parser.on("--status FILE", "dpkg's list of installed packages")
parser.on("--arch ARCH")
parser.on("--cache DIR", "where to keep .solv files")

begin
  command, *words = parser.parse(ARGV, into: options)
  raise OptionParser::MissingArgument, "see --help" unless %w[search install].include?(command) && words.any?

  exit Planner.new(**options).public_send(command, *words)
rescue Solv::Error, SystemCallError, OptionParser::ParseError => e
  warn "error: #{e.message}"
  exit 2
end
