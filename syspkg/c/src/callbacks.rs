//! The caller's two callbacks, as an observer.

use std::ffi::{CStr, c_int};
use std::ptr::null_mut;

use solv_syspkg::{Error, Form, Input, InputKind, Observer, Progress};

use crate::context::Arena;
use crate::types::*;

pub(crate) struct Callbacks {
    pub(crate) progressbar: syspkg_progressbar_t,
    pub(crate) conf: syspkg_conf_t,
    pub(crate) warnings: Vec<Error>,
}

fn input(arena: &mut Arena, Input { label, help, kind, default, .. }: &Input<'_>) -> syspkg_input_t {
    let (r#type, value, spec) = match kind {
        InputKind::Text { .. } => (SYSPKG_FORM_STR, null_mut(), syspkg_spec_t { str: arena.text(default) }),
        &&InputKind::Number { min, max, .. } => (
            SYSPKG_FORM_NUM,
            null_mut(),
            syspkg_spec_t { num: syspkg_num_t { def: default.parse().unwrap_or(min), min, max } },
        ),
        InputKind::Check { enabled, disabled } => {
            let chk = syspkg_chk_t { enabled: arena.text(enabled), disabled: arena.text(disabled) };
            (SYSPKG_FORM_CHK, if default == enabled { chk.enabled } else { chk.disabled }, syspkg_spec_t { chk })
        }
        InputKind::Select { options } => {
            let texts: Vec<_> = options.iter().map(|option| arena.text(option)).chain([null_mut()]).collect();
            let value = texts[options.iter().take_while(|&option| option != default).count()];
            (
                SYSPKG_FORM_SEL,
                value,
                syspkg_spec_t { sel: syspkg_sel_t { len: options.len() as c_int, opts: arena.array(texts) } },
            )
        }
    };
    syspkg_input_t { name: arena.text(label), desc: arena.text(help), value, r#type, spec }
}

impl Observer for Callbacks {
    fn progress(&mut self, Progress { activity, step, steps, done, total }: Progress) {
        let signed = |number: u64| number.try_into().unwrap_or(i64::MAX);
        if let Some(progressbar) = self.progressbar {
            // SAFETY: the caller has given us a function of this type.
            unsafe {
                progressbar(step as c_int, steps as c_int, signed(done), total.map_or(-1, signed), activity as c_int)
            }
        }
    }

    fn note(&mut self, text: &str) {
        self.warn(solv_syspkg::Code::Exists.because(text));
    }

    fn warn(&mut self, warning: Error) {
        self.warnings.push(warning);
    }

    fn ask(&mut self, form: &Form<'_>) -> Option<Vec<Option<String>>> {
        let (conf, mut arena) = (self.conf?, Arena::default());
        let mut inputs: Vec<_> = form.inputs.iter().map(|each| input(&mut arena, each)).collect();
        let first = if inputs.is_empty() { null_mut() } else { inputs.as_mut_ptr() };
        let terms = form.terms.map_or(null_mut(), |terms| arena.text(terms));
        // SAFETY: the caller has given us a function of this type, and the arena outlives the call.
        let is_accepted =
            unsafe { conf(arena.text(form.id), arena.text(form.name), terms, inputs.len() as c_int, first) } != 0;
        let take = |(input, asked): (&syspkg_input_t, &Input<'_>)| {
            // SAFETY: a value that is not null is a text. That of a text or a number is from malloc, and is now ours.
            (!input.value.is_null()).then(|| unsafe {
                let answer = CStr::from_ptr(input.value).to_string_lossy().into_owned();
                if matches!(asked.kind, InputKind::Text { .. } | InputKind::Number { .. }) {
                    libc::free(input.value.cast());
                }
                answer
            })
        };
        Some(inputs.iter().zip(&form.inputs).map(take).collect()).filter(|_| is_accepted)
    }
}
