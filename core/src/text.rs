//! Text from metadata, made safe to show.

/// The text with U+FFFD for each character that would end the line, command a terminal or turn the text around.
pub fn one_line(text: impl ToString) -> String {
    let is_command = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.to_string().replace('\t', " ").replace(is_command, "\u{fffd}")
}
