//! POSIX extended regular expressions, with GNU's escapes, put into the syntax of the `regex` crate.

use bstr::ByteSlice;

/// An expression for exactly these bytes.
pub(super) fn literal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect()
}

pub(super) fn translate(mut pattern: &[u8]) -> Result<String, String> {
    let (mut syntax, mut open_groups) = (String::new(), 0usize);
    while let Some(&byte) = pattern.split_off_first() {
        match byte {
            b'(' => {
                open_groups += 1;
                syntax.push_str("(?:");
            }
            b')' if open_groups > 0 => {
                open_groups -= 1;
                syntax.push(')');
            }
            b'{' => {
                let (bounds, rest) = pattern.split_once_str("}").ok_or("unclosed {")?;
                syntax += &format!("{{{}{}}}", if bounds.starts_with(b",") { "0" } else { "" }, bounds.as_bstr());
                pattern = rest;
            }
            b'[' => syntax += &bracket(&mut pattern)?,
            b'\\' => syntax += &escape(*pattern.split_off_first().ok_or("backslash at the end")?)?,
            b'.' | b'^' | b'$' | b'|' | b'*' | b'+' | b'?' => syntax.push(byte.into()),
            _ => syntax += &literal(&[byte]),
        }
    }
    Ok(syntax)
}

fn escape(byte: u8) -> Result<String, String> {
    Ok(match byte {
        b'1'..=b'9' => return Err("back-references are not supported".into()),
        b'w' | b'W' | b's' | b'S' | b'b' | b'B' | b'<' | b'>' => format!("\\{}", char::from(byte)),
        b'`' => "\\A".into(),
        b'\'' => "\\z".into(),
        _ => literal(&[byte]),
    })
}

/// Reads what follows a `[`. A backslash is an ordinary member, and a negated set never has the newline.
fn bracket(pattern: &mut &[u8]) -> Result<String, String> {
    let negated = pattern.strip_prefix(b"^").inspect(|rest| *pattern = rest).is_some();
    let mut members = String::new();
    loop {
        let (member, rest) = match *pattern {
            [] => return Err("unclosed [".into()),
            [b']', rest @ ..] if !members.is_empty() => {
                *pattern = rest;
                return Ok(format!("[{}{members}]", if negated { "^\\n" } else { "" }));
            }
            [b'[', b':', rest @ ..] => {
                let (name, rest) = rest.split_once_str(":]").ok_or("unclosed [:")?;
                (format!("[:{}:]", name.as_bstr()), rest)
            }
            [b'[', b'.', byte, b'.', b']', rest @ ..] | [b'[', b'=', byte, b'=', b']', rest @ ..] => {
                (literal(&[*byte]), rest)
            }
            [low, b'-', high, rest @ ..] if *high != b']' => {
                (format!("{}-{}", literal(&[*low]), literal(&[*high])), rest)
            }
            [byte, rest @ ..] => (literal(&[*byte]), rest),
        };
        members += &member;
        *pattern = rest;
    }
}
