# frozen_string_literal: true

require "minitest/autorun"
require "pathname"
require "solv"
require "tmpdir"

class SolvTest < Minitest::Test
  ROOT = Pathname(__dir__).parent.parent
  SAMPLE = ROOT / "examples" / "repo"

  # The sample repository: libbase, libcodec and jukebox are installed, and nine packages are on offer.
  def sample_pool
    pool = Solv::Pool.new
    pool.setarch("amd64")
    %w[status Packages].each { |name| assert pool.add_repo(name).add_debpackages(SAMPLE / name) }
    pool.installed = pool.repos[1]
    pool
  end

  def pool = @pool ||= sample_pool
  def named(name, from = pool) = from.select(name, Solv::Selection::SELECTION_NAME)
  def find(name, from = pool) = named(name, from).solvables.last
  def jobs(*names) = names.flat_map { |name| named(name).jobs(Solv::Job::SOLVER_INSTALL) }

  def add(repo, name, **deps)
    package = repo.add_solvable
    package.name, package.evr, package.arch = name, "1", "all"
    deps.each { |kind, wanted| wanted.each { |dep| package.public_send("add_#{kind}", repo.pool.Dep(dep)) } }
    package
  end

  # Announces URLs that only the load callback can supply.
  def add_stub(repo)
    data = repo.add_repodata
    data.extend_to_repo
    stub = data.new_handle
    [Solv::SOLVABLE_URL, Solv::REPOKEY_TYPE_STR].each { |id| data.add_idarray(stub, Solv::REPOSITORY_KEYS, id) }
    data.add_flexarray(Solv::SOLVID_META, Solv::REPOSITORY_EXTERNAL, stub)
    data.internalize
    data.create_stubs
  end
end
