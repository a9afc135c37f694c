package Sample;

use v5.26;
use warnings;
use experimental 'signatures';

use Exporter       qw(import);
use File::Basename qw(dirname);
use File::Spec     ();
use solv;

our @EXPORT = qw($ROOT $URL sample_pool jobs find planned endless_jobs with_stub fill error_of perl_says);
# The distribution has the examples beside `t`, and the repository has them one folder further up.
our ($ROOT) = grep { -d "$_/examples" } map { File::Spec->rel2abs(dirname(__FILE__) . $_) } '/../..', '/../../..';
our $URL    = 'https://example.org/words';

# libbase, libcodec and jukebox are installed, and nine packages are on offer.
sub sample_pool () {
    my $pool = solv::Pool->new;
    $pool->setarch('amd64');
    $pool->add_repo($_)->add_debpackages("$ROOT/examples/repo/$_") or die $pool->{errstr} for qw(status Packages);
    $pool->{installed} = $pool->{repos}[1];
    return $pool;
}

sub selection ($pool, $name) { $pool->select($name, $solv::Selection::SELECTION_NAME) }
sub find ($pool, $name)      { scalar selection($pool, $name)->solvables }
sub jobs ($pool, @names)     { [ map { selection($pool, $_)->jobs($solv::Job::SOLVER_INSTALL) } @names ] }

sub planned ($pool, @names) {
    my $solver = $pool->Solver;
    die "$_" for $solver->solve(jobs($pool, @names));
    return [ sort map { $_->{name} } $solver->transaction->newsolvables ];
}

# Jobs to seat 31 pigeons in 30 holes. The proof that they fail is exponentially long.
sub endless_jobs ($pool) {
    my $index = '';
    for my $pigeon (0 .. 30) {
        my $rest = "Version: 1\nArchitecture: all\n\n";
        $index .= "Package: pigeon$pigeon\nDepends: seat$pigeon\n$rest";
        $index .= "Package: p${pigeon}h$_\nProvides: seat$pigeon, hole$_\nConflicts: hole$_\n$rest" for 1 .. 30;
    }
    open my $file, '<', \$index or die $!;
    $pool->add_repo('loft')->add_debpackages($file) or die $pool->{errstr};
    return jobs($pool, map {"pigeon$_"} 0 .. 30);
}

# A package whose URL only the load callback can supply.
sub with_stub ($callback) {
    my $pool = sample_pool();
    my $data = $pool->{repos}[2]->add_repodata;
    $data->extend_to_repo;
    my $stub = $data->new_handle;
    $data->add_idarray($stub, $solv::REPOSITORY_KEYS, $_) for $solv::SOLVABLE_URL, $solv::REPOKEY_TYPE_STR;
    $data->add_flexarray($solv::SOLVID_META, $solv::REPOSITORY_EXTERNAL, $stub);
    $data->internalize;
    $data->create_stubs;
    $pool->set_loadcallback($callback);
    return find($pool, 'words');
}

sub fill ($stub) {
    $stub->set_str(find($stub->{repo}{pool}, 'words')->{id}, $solv::SOLVABLE_URL, $URL);
    $stub->internalize;
    return 1;
}

sub error_of : prototype(&) { my ($code) = @_; eval { $code->(); 1 } ? undef : $@ }

# The exit status and output of another Perl.
sub perl_says (@arguments) {
    open my $pipe, '-|', $^X, (map {"-I$_"} @INC), @arguments or die $!;
    my $output = do { local $/; <$pipe> };
    close $pipe;
    return [ $? & 127 ? "signal $?" : $? >> 8, $output ];
}

1;
