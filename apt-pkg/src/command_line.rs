//! Command lines whose options set keys of a configuration.

use crate::config::{Config, NodeId, integer, read_file};
use crate::strings::truth;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum OptionKind {
    Boolean,
    InvBoolean,
    IntLevel,
    HasArg,
    ConfigFile,
    ArbItem,
}

impl OptionKind {
    pub fn from_name(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "boolean" => Self::Boolean,
            "invboolean" => Self::InvBoolean,
            "intlevel" => Self::IntLevel,
            "hasarg" => Self::HasArg,
            "configfile" => Self::ConfigFile,
            "arbitem" => Self::ArbItem,
            _ => return None,
        })
    }

    fn needs_value(self) -> bool {
        matches!(self, Self::HasArg | Self::ConfigFile | Self::ArbItem)
    }
}

pub struct CommandOption {
    pub short: Option<char>,
    pub long: String,
    pub key: String,
    pub kind: OptionKind,
}

/// Gives the operands. `arguments` are without the program's name.
pub fn parse_command_line(
    config: &mut Config,
    base: NodeId,
    options: &[CommandOption],
    arguments: &[String],
) -> Result<Vec<String>> {
    let (mut rest, mut operands) = (arguments.iter().map(String::as_str).peekable(), Vec::new());
    while let Some(argument) = rest.next() {
        let given = match argument.strip_prefix("--") {
            Some("") => break,
            Some(long) => long_option(options, long).map(|option| vec![option]),
            None if argument.len() > 1 && argument.starts_with('-') => short_options(options, &argument[1..]),
            None => {
                operands.push(argument);
                continue;
            }
        };
        for (option, attached) in
            given.ok_or_else(|| Error(format!("Command line option {argument} is not understood")))?
        {
            let follows = |next: &&str| match option.kind {
                OptionKind::Boolean | OptionKind::InvBoolean => !next.is_empty() && truth(next).is_some(),
                kind => kind.needs_value() && !next.starts_with('-'),
            };
            let value = attached.or_else(|| rest.next_if(follows));
            apply(config, base, option, value).map_err(|error| Error(format!("Option {argument}: {error}")))?;
        }
    }
    Ok(operands.into_iter().chain(rest).map(String::from).collect())
}

type Given<'a> = (&'a CommandOption, Option<&'a str>);

/// `name`, `name=value`, or a truth value before the name, as in `no-name`.
fn long_option<'a>(options: &'a [CommandOption], text: &'a str) -> Option<Given<'a>> {
    let named = |name: &str| options.iter().find(|option| option.long.eq_ignore_ascii_case(name));
    let (name, value) = text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
    named(name).map(|option| (option, value)).or_else(|| {
        let (sense, name) = text.split_once('-').filter(|(sense, _)| truth(sense).is_some())?;
        Some((named(name).filter(|option| !option.kind.needs_value())?, Some(sense)))
    })
}

fn short_options<'a>(options: &'a [CommandOption], text: &'a str) -> Option<Vec<Given<'a>>> {
    let (mut letters, mut given) = (text.chars(), Vec::new());
    while let Some(letter) = letters.next() {
        let (option, rest) = (options.iter().find(|option| option.short == Some(letter))?, letters.as_str());
        let is_level = option.kind == OptionKind::IntLevel && rest.parse::<i64>().is_ok();
        let value =
            rest.strip_prefix('=').or((is_level || option.kind.needs_value() && !rest.is_empty()).then_some(rest));
        given.push((option, value));
        if value.is_some() {
            break;
        }
    }
    Some(given)
}

fn apply(config: &mut Config, base: NodeId, option: &CommandOption, value: Option<&str>) -> Result<()> {
    let bad = |what| Error(format!("'{}' is not {what}", value.unwrap_or_default()));
    let setting = match (option.kind, value) {
        (OptionKind::Boolean | OptionKind::InvBoolean, _) => {
            let is_on = value.map_or(Some(option.kind == OptionKind::Boolean), truth);
            u8::from(is_on.ok_or_else(|| bad("true or false"))?).to_string()
        }
        (OptionKind::IntLevel, None) => {
            config.find_under(base, &option.key).and_then(integer).unwrap_or(0).saturating_add(1).to_string()
        }
        (OptionKind::IntLevel, Some(level)) => level.parse::<i64>().map_err(|_| bad("an integer"))?.to_string(),
        (_, None) => return Err(Error::new("it needs an argument")),
        (OptionKind::HasArg, Some(value)) => value.into(),
        (OptionKind::ConfigFile, Some(path)) => return Ok(read_file(config, base, path.as_ref(), false)?),
        (OptionKind::ArbItem, Some(item)) => {
            return item
                .split_once('=')
                .map(|(key, value)| config.set(base, key, value))
                .ok_or_else(|| bad("key=value"));
        }
    };
    config.set(base, &option.key, &setting);
    Ok(())
}
