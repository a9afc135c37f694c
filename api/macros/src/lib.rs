//! The macros with which `solv-api` declares its classes. Its crate documentation shows them at work.
//!
//! They name no host language and parse no type: the table gets its types from the trait `Typed`.

#![forbid(unsafe_code)]

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{
    Attribute, Error, Expr, FnArg, Ident, ImplItem, ImplItemFn, ItemImpl, ItemStruct, LitStr, Meta, Pat, Result,
};

/// Marks a struct as a class and takes its doc comment. `#[class("Name")]` gives it another name in the hosts.
#[proc_macro_attribute]
pub fn class(name: proc_macro::TokenStream, item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let item = syn::parse_macro_input!(item as ItemStruct);
    let (ident, doc) = (&item.ident, doc_text(&item.attrs));
    let name = syn::parse_macro_input!(name as Option<LitStr>).map_or(ident.to_string(), |name| name.value());
    quote! {
        #item
        impl #ident {
            pub(crate) const NAME: &'static str = #name;
            pub(crate) const DOC: &'static str = #doc;
        }
    }
    .into()
}

/// Makes a member of each function in an `impl` block, and lists them in the associated constant `MEMBERS`.
/// A class with several blocks names the further constants: `#[members(QUERIES)]`.
#[proc_macro_attribute]
pub fn members(name: proc_macro::TokenStream, item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let name = syn::parse_macro_input!(name as Option<Ident>).unwrap_or_else(|| format_ident!("MEMBERS"));
    let block = syn::parse_macro_input!(item as ItemImpl);
    with_table(block, &name).unwrap_or_else(Error::into_compile_error).into()
}

fn with_table(mut block: ItemImpl, name: &Ident) -> Result<TokenStream> {
    let mut entries = Vec::new();
    for item in &mut block.items {
        if let ImplItem::Fn(function) = item {
            entries.extend(table_entries(function)?);
        }
    }
    block.items.push(syn::parse_quote!(pub(crate) const #name: &'static [crate::Member] = &[#(#entries),*];));
    Ok(block.into_token_stream())
}

/// The member that a function declares, and one more for its alias.
fn table_entries(function: &mut ImplItemFn) -> Result<Vec<TokenStream>> {
    let (ident, attrs) = (function.sig.ident.clone(), &mut function.attrs);
    let doc = doc_text(attrs);
    if doc.is_empty() && attrs.iter().all(|attr| !attr.path().is_ident("set")) {
        return Err(Error::new_spanned(ident, "a member needs a doc comment"));
    }
    let (kind, usual_name) = kind_and_name(attrs, &ident, function.sig.receiver().is_some());
    let name = take(attrs, "name").unwrap_or_else(|| usual_name.into_token_stream());
    let names = std::iter::once(name).chain(take(attrs, "alias"));
    let predicate = take(attrs, "predicate").is_some();
    let only = take(attrs, "only");
    let result = match &function.sig.output {
        syn::ReturnType::Default => quote!(()),
        syn::ReturnType::Type(_, result) => result.to_token_stream(),
    };
    let (params, arguments) = parameters(function)?;
    let entry = |name| {
        quote! {
            crate::Member {
                owner: Self::NAME,
                name: #name,
                kind: #kind,
                doc: #doc,
                params: &[#(#params),*],
                result: <#result as crate::convert::Typed>::TYPE,
                predicate: #predicate,
                only: { #[allow(unused_imports)] use crate::Language::*; &[#only] },
                body: |_host, _this, _args, result| {
                    *result = crate::convert::IntoValue::into_value(Self::#ident(#(#arguments),*))?;
                    Ok(())
                },
            }
        }
    };
    Ok(names.map(entry).collect())
}

fn kind_and_name(attrs: &mut Vec<Attribute>, ident: &Ident, has_receiver: bool) -> (TokenStream, String) {
    let name = ident.unraw().to_string();
    if take(attrs, "set").is_some() {
        return (quote!(crate::Kind::Set), name.trim_start_matches("set_").into());
    }
    let kind = match take(attrs, "protocol") {
        Some(protocol) => quote!(Protocol(crate::Protocol::#protocol)),
        None if take(attrs, "get").is_some() => quote!(Get),
        None if has_receiver => quote!(Method),
        None if name == "new" => quote!(Constructor),
        None => quote!(Static),
    };
    (quote!(crate::Kind::#kind), name)
}

/// The table's entries for the parameters, and the expressions that call the function.
fn parameters(function: &mut ImplItemFn) -> Result<(Vec<TokenStream>, Vec<TokenStream>)> {
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    for input in &mut function.sig.inputs {
        let FnArg::Typed(param) = input else {
            arguments.push(quote!(crate::convert::receiver(_this)?));
            continue;
        };
        let Pat::Ident(pattern) = &*param.pat else {
            return Err(Error::new_spanned(&param.pat, "a parameter needs a name"));
        };
        let (ty, index) = (&param.ty, params.len());
        let name = pattern.ident.unraw().to_string().trim_start_matches('_').to_owned();
        if name == "host" {
            arguments.push(quote!(_host));
            continue;
        }
        let default = match take(&mut param.attrs, "default") {
            None => quote!(None),
            Some(value) => match value.to_string().as_str() {
                "None" => quote!(Some(crate::Literal::Null)),
                "true" | "false" => quote!(Some(crate::Literal::Bool(#value))),
                _ => quote!(Some(crate::Literal::Int(#value))),
            },
        };
        params.push(quote!(crate::Param { name: #name, ty: <#ty as crate::convert::Typed>::TYPE, default: #default }));
        arguments.push(quote!(crate::convert::argument(_args, #index)?));
    }
    Ok((params, arguments))
}

/// Removes an attribute, and gives what stood in its parentheses.
fn take(attrs: &mut Vec<Attribute>, name: &str) -> Option<TokenStream> {
    let at = attrs.iter().position(|attr| attr.path().is_ident(name))?;
    Some(match attrs.remove(at).meta {
        Meta::List(list) => list.tokens,
        _ => TokenStream::new(),
    })
}

fn doc_text(attrs: &[Attribute]) -> String {
    let line = |attr: &Attribute| match &attr.meta.require_name_value().ok()?.value {
        Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) if attr.path().is_ident("doc") => Some(text.value()),
        _ => None,
    };
    attrs.iter().filter_map(line).map(|line| line.trim().to_owned()).collect::<Vec<_>>().join("\n")
}
