//! Shell patterns: `*`, `?`, `[...]` and backslash, over a whole string in which `/` is not special.

/// A compiled shell pattern. Matching takes at most pattern length × text length steps.
#[derive(Clone, Debug)]
pub struct Glob {
    /// The parts between the stars.
    segments: Vec<Vec<ByteSet>>,
}

#[derive(Clone, Copy, Debug, Default)]
struct ByteSet([u64; 4]);

impl ByteSet {
    fn of(member: impl Fn(u8) -> bool) -> Self {
        let mut set = Self::default();
        for byte in (0..=u8::MAX).filter(|&byte| member(byte)) {
            set.0[usize::from(byte / 64)] |= 1 << (byte % 64);
        }
        set
    }

    #[inline]
    fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 != 0
    }

    fn or(self, member: impl Fn(u8) -> bool) -> Self {
        Self::of(|byte| self.contains(byte) || member(byte))
    }

    fn in_both_cases(self) -> Self {
        self.or(|byte| self.contains(byte.to_ascii_lowercase()) || self.contains(byte.to_ascii_uppercase()))
    }
}

impl Glob {
    /// Whether the text has a character that makes it more than a literal.
    pub fn is_pattern(text: &[u8]) -> bool {
        memchr::memchr3(b'*', b'?', b'[', text).is_some()
    }

    /// Compiles a pattern. Every text is a valid one: an unclosed `[` stands for itself.
    pub fn new(mut pattern: &[u8], ignore_case: bool) -> Self {
        let folded = |set: ByteSet| if ignore_case { set.in_both_cases() } else { set };
        let literal = |wanted: u8| folded(ByteSet::of(|byte| byte == wanted));
        let (mut segments, mut segment) = (Vec::new(), Vec::new());
        while let Some(&first) = pattern.split_off_first() {
            match first {
                b'*' => segments.push(std::mem::take(&mut segment)),
                b'?' => segment.push(ByteSet::of(|_| true)),
                b'\\' => segment.push(literal(pattern.split_off_first().copied().unwrap_or(first))),
                b'[' if let Some((set, negated, rest)) = bracket(pattern) => {
                    let set = folded(set);
                    segment.push(ByteSet::of(|byte| set.contains(byte) != negated));
                    pattern = rest;
                }
                _ => segment.push(literal(first)),
            }
        }
        segments.push(segment);
        Self { segments }
    }

    /// Whether the whole of `text` fits the pattern.
    pub fn matches(&self, text: &[u8]) -> bool {
        let fits = |segment: &[ByteSet], text: &[u8]| segment.iter().zip(text).all(|(set, &byte)| set.contains(byte));
        let [first, middle @ .., last] = self.segments.as_slice() else {
            return self.segments[0].len() == text.len() && fits(&self.segments[0], text);
        };
        if text.len() < first.len() + last.len() {
            return false;
        }
        let (front, end) = text.split_at(text.len() - last.len());
        if !fits(first, front) || !fits(last, end) {
            return false;
        }
        // The leftmost place for each middle part leaves the most room for the others.
        let mut rest = &front[first.len()..];
        middle.iter().filter(|segment| !segment.is_empty()).all(|segment| {
            let found = rest.windows(segment.len()).position(|window| fits(segment, window));
            found.inspect(|at| rest = &rest[at + segment.len()..]).is_some()
        })
    }
}

/// Reads what follows a `[`: the listed bytes, whether they are negated, and the text after the `]`.
fn bracket(text: &[u8]) -> Option<(ByteSet, bool, &[u8])> {
    let negated = matches!(text.first(), Some(b'!' | b'^'));
    let start = &text[usize::from(negated)..];
    let (mut set, mut rest) = (ByteSet::default(), start);
    loop {
        if rest.first()? == &b']' && rest.len() < start.len() {
            return Some((set, negated, &rest[1..]));
        }
        if let Some((member, after)) = named_class(rest) {
            (set, rest) = (set.or(|byte| member(&byte)), after);
            continue;
        }
        let low = unescaped(&mut rest)?;
        let mut high = low;
        if matches!(rest, [b'-', next, ..] if *next != b']') {
            rest = &rest[1..];
            high = unescaped(&mut rest)?;
        }
        set = set.or(|byte| (low..=high).contains(&byte));
    }
}

fn unescaped(text: &mut &[u8]) -> Option<u8> {
    match *text.split_off_first()? {
        b'\\' => text.split_off_first().copied(),
        byte => Some(byte),
    }
}

type ByteTest = fn(&u8) -> bool;

fn named_class(text: &[u8]) -> Option<(ByteTest, &[u8])> {
    const CLASSES: [(&str, ByteTest); 12] = [
        ("[:alnum:]", u8::is_ascii_alphanumeric),
        ("[:alpha:]", u8::is_ascii_alphabetic),
        ("[:blank:]", |byte| matches!(byte, b' ' | b'\t')),
        ("[:cntrl:]", u8::is_ascii_control),
        ("[:digit:]", u8::is_ascii_digit),
        ("[:graph:]", u8::is_ascii_graphic),
        ("[:lower:]", u8::is_ascii_lowercase),
        ("[:print:]", |byte| (b' '..=b'~').contains(byte)),
        ("[:punct:]", u8::is_ascii_punctuation),
        ("[:space:]", |byte| matches!(byte, b' ' | b'\t'..=b'\r')),
        ("[:upper:]", u8::is_ascii_uppercase),
        ("[:xdigit:]", u8::is_ascii_hexdigit),
    ];
    CLASSES.iter().find_map(|&(name, member)| Some((member, text.strip_prefix(name.as_bytes())?)))
}

#[cfg(test)]
mod tests {
    use super::Glob;

    #[test]
    fn follows_the_shell() {
        for (pattern, text, matches) in [
            ("lib*-perl", "libwww-perl", true),
            ("a*a", "a", false),
            ("*/lib?.so*", "/usr/lib/libz.so.1", true),
            ("py[a-c]*", "pyd", false),
            ("[!]a]", "b", true),
            ("[]]", "]", true),
            ("[[:digit:]-]x", "-x", true),
            ("a[b", "a[b", true),
            (r"a\*", "ab", false),
            ("**b**", "abc", true),
        ] {
            assert_eq!(Glob::new(pattern.as_bytes(), false).matches(text.as_bytes()), matches, "{pattern} on {text}");
        }
        assert!(Glob::new(b"[a-c]X*", true).matches(b"Bxy"));
        assert!(!Glob::new(b"[!a]", true).matches(b"A"));
    }
}
