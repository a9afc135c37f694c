package solv;

use v5.26;
use warnings;

use Carp         ();
use IO::Handle   ();
use Scalar::Util ();
use XSLoader     ();

our $VERSION = '0.1.0';

# The base of all classes that the library defines.
package solv::Object {
    use overload
        'bool'   => sub { 1 },
        '0+'     => sub { Scalar::Util::refaddr($_[0]) },
        '""'     => sub { $_[0]->can('str') ? $_[0]->str : overload::StrVal($_[0]) },
        '=='     => \&_equals,
        '!='     => sub { !&_equals },
        fallback => 1;

    sub _equals {
        my ($self, $other) = @_;
        return !!0 if !Scalar::Util::blessed($other);
        return !!1 if Scalar::Util::refaddr($self) == Scalar::Util::refaddr($other);
        my $equals = $self->can('__eq__');
        return $equals && $equals == ($other->can('__eq__') // 0) ? $self->$equals($other) : !!0;
    }

    # An object lists no keys: following them would never end, as each fetch makes a new object.
    sub FIRSTKEY { undef }
    sub NEXTKEY  { undef }
    sub UNTIE    { Carp::croak('a solv object cannot be untied') }

    sub STORABLE_freeze { Carp::croak('of all solv objects only a pool can be stored, not a ', ref $_[0]) }
}

# Storable keeps the packages, but neither appdata nor the load callback.
package solv::Pool {
    sub STORABLE_freeze {
        my ($self) = @_;
        solv::_name_the_tie($self);
        return $self->to_bytes;
    }

    sub STORABLE_thaw {
        my ($self, undef, $bytes) = @_;
        solv::_take_over($self, solv::Pool->from_bytes($bytes));
        return;
    }
}

package solv::Error {
    use overload 'bool' => sub { 1 }, '""' => sub { $_[0]{report} }, fallback => 1;

    our @CARP_NOT = 'solv';

    sub message { $_[0]{message} }

    sub throw {
        my ($class, $message) = @_;
        die bless { message => $message, report => Carp::shortmess($message) }, $class;
    }
}

package solv::Timeout {
    use parent -norequire, 'solv::Error';
}

# The library calls these for whatever can run the program's own code.
sub _call     { !!$_[0]->($_[1]) }
sub _items    { [ @{ $_[0] } ] }
sub _is_array { Scalar::Util::reftype($_[0]) eq 'ARRAY' && (!overload::Method($_[0], '""') || $_[0]->isa('solv::Object')) }
sub _plain    { grep({ overload::Method($_[0], $_) } '""', '0+', 'bool') && !$_[0]->isa('solv::Object') ? "$_[0]" : undef }

# Perl runs pending handlers before each statement.
sub _handle_signals { 1 }

sub _read {
    my ($file) = @_;
    my ($content, $count) = ('', Scalar::Util::openhandle($file) && binmode $file);
    solv::Error->throw('the file has been closed') if !$count;
    $count = read $file, $content, 1 << 16, length $content while $count;
    return defined $count ? $content : solv::Error->throw("cannot read the file: $!");
}

sub _write {
    my ($file, $bytes) = @_;
    local ($\, $,);
    solv::Error->throw('the file has been closed') if !Scalar::Util::openhandle($file);
    binmode $file and print {$file} $bytes and (tied *$file or IO::Handle::flush($file))
        or solv::Error->throw("cannot write the file: $!");
    return;
}

XSLoader::load();

1;

__END__

=head1 NAME

solv - load package metadata, query it and plan installs

=head1 SYNOPSIS

    use solv;

    my $pool = solv::Pool->new;
    $pool->setarch('amd64');
    $pool->add_repo('main')->add_debpackages('Packages') or die $pool->{errstr};

    my @jobs   = $pool->select('git', $solv::Selection::SELECTION_NAME)->jobs($solv::Job::SOLVER_INSTALL);
    my $solver = $pool->Solver;
    die "$_\n" for $solver->solve(\@jobs);
    print "$_\n" for $solver->transaction->newsolvables;

=head1 DESCRIPTION

A program written for libsolv's module of this name runs unchanged. Beyond that, C<solv::System> says what a system's own
package manager would do:

    my $system = solv::System->at('/');
    print "$_->{action} $_->{name} $_->{version}\n" for $system->install(['git'])->{steps}->@*;

Attributes are elements of a hash, constants are package variables, and an iterator is an array reference. A careless use
dies with a C<solv::Error>. L<Storable> can copy and store a pool.

In the distribution, F<README.md> has the idioms and F<docs/reference.md> lists every class and member.

=head1 LICENSE

BSD-3-Clause. See F<LICENSE> in the distribution.

=cut
