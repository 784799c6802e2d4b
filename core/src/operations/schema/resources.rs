//! What a `$ref` refers to.
//!
//! A resource is a file, or a schema within one that has an `$id`. A file is read when a reference
//! first leads to it.

use std::path::Path;

use fluent_uri::{Uri, UriRef};
use foldhash::{HashMap, HashSet};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use typed_arena::Arena;

use super::{
    draft::{Draft, Keyword, as_boolean},
    file::{File, SchemaError},
    finder::Finder,
    forms, meta, non_schema,
};
use crate::{
    data::Placed,
    diagnostics::nearest,
    text::{excerpt, uri::from_path},
};

/// The name under which `$recursiveAnchor` counts as a dynamic anchor. No fragment can spell it.
pub const RECURSIVE: &str = "/";

/// A schema, and the number of the resource that it is in.
#[derive(Clone, Copy)]
pub struct Location<'s> {
    pub schema: &'s Placed<'s>,
    pub resource: usize,
}

impl Location<'_> {
    pub fn address(self) -> usize {
        self.schema.address()
    }
}

pub struct Resource<'s> {
    pub file: &'s File,
    pub draft: Draft,
    url: String,
    root: &'s Placed<'s>,
    anchors: HashMap<&'s str, &'s Placed<'s>>,
    pub dynamic_anchors: Vec<(&'s str, &'s Placed<'s>)>,
}

pub struct Resources<'s> {
    files: &'s Arena<File>,
    finder: &'s Finder<'s>,
    pub all: Vec<Resource<'s>>,
    by_url: HashMap<String, usize>,
    by_root: HashMap<usize, usize>,
    /// The addresses of the schemas that have been checked.
    pub checked: HashSet<usize>,
}

impl<'s> Resources<'s> {
    pub fn new(files: &'s Arena<File>, finder: &'s Finder<'s>) -> Self {
        let (all, by_url, by_root, checked) = Default::default();
        Self { files, finder, all, by_url, by_root, checked }
    }

    /// Adds a file that was found under a URL. `default` is its draft, unless it shows another.
    pub fn add(
        &mut self,
        file: &'s File,
        url: &str,
        default: Draft,
    ) -> Result<Location<'s>, SchemaError> {
        let draft = Draft::of(&file.root, default);
        let own_url = file.id().and_then(|id| join(url, id));
        let base = own_url.as_deref().filter(|_| id_of(&file.root, draft).is_some()).unwrap_or(url);
        let resource = self.add_resource(file, &file.root, base.into(), draft);
        for alias in [url.into(), from_path(&file.path)].into_iter().chain(own_url) {
            self.by_url.entry(alias).or_insert(resource);
        }
        let root = Location { schema: &file.root, resource };
        self.index(root).map(|()| root)
    }

    fn add_resource(
        &mut self,
        file: &'s File,
        root: &'s Placed<'s>,
        url: String,
        draft: Draft,
    ) -> usize {
        let (number, (anchors, dynamic_anchors)) = (self.all.len(), Default::default());
        self.by_url.entry(url.clone()).or_insert(number);
        self.by_root.insert(root.address(), number);
        self.all.push(Resource { file, draft, url, root, anchors, dynamic_anchors });
        number
    }

    /// Checks a schema and all those within it, and notes their ids and anchors.
    fn index(&mut self, start: Location<'s>) -> Result<(), SchemaError> {
        let mut pending = vec![start];
        while let Some(Location { schema, mut resource }) = pending.pop() {
            if !self.checked.insert(schema.address()) {
                continue;
            }
            let Resource { file, draft, url, root, .. } = &self.all[resource];
            let id = id_of(schema, *draft);
            let own_url = id.filter(|it| !it.starts_with('#')).and_then(|id| join(url, id));
            if let Some(own_url) =
                own_url.filter(|it| it != url && root.address() != schema.address())
            {
                let draft = Draft::named_in(schema).unwrap_or(*draft);
                resource = self.add_resource(file, schema, own_url, draft);
            }

            let Resource { file, draft, anchors, dynamic_anchors, root, .. } =
                &mut self.all[resource];
            forms::check(schema, *draft)
                .map_err(|(at, cause)| file.malformed(at, *draft, &cause))?;
            let text = |name| draft.get(schema, name)?.as_str();
            let fragment = id.and_then(|it| Some(it.split_once('#')?.1));
            for name in [fragment, text("$anchor"), text("$dynamicAnchor")].into_iter().flatten() {
                anchors.entry(name).or_insert(schema);
            }
            dynamic_anchors.extend(text("$dynamicAnchor").map(|name| (name, schema)));
            let is_recursive = draft.get(schema, "$recursiveAnchor").and_then(as_boolean);
            if is_recursive == Some(true) && root.address() == schema.address() {
                dynamic_anchors.push((RECURSIVE, schema));
            }

            let first = pending.len();
            for (name, value) in schema.entries() {
                let keyword = Keyword::named(name).filter(|it| draft.has(it));
                let within = keyword.into_iter().flat_map(|it| it.schemas_in(value));
                pending.extend(within.map(|schema| Location { schema, resource }));
            }
            pending[first..].reverse();
        }
        Ok(())
    }

    /// The location of a value within a schema.
    pub fn within(&self, outer: Location<'s>, schema: &'s Placed<'s>) -> Location<'s> {
        let resource = self.by_root.get(&schema.address()).copied().unwrap_or(outer.resource);
        Location { schema, resource }
    }

    /// What the value of a `$ref` in a schema refers to.
    pub fn resolve(
        &mut self,
        from: Location<'s>,
        value: &Placed,
    ) -> Result<Location<'s>, SchemaError> {
        let text = value.as_str().unwrap_or_default();
        let (reference, fragment) = text.split_once('#').unwrap_or((text, ""));
        let fragment = percent_decode_str(fragment).decode_utf8_lossy();
        let file = self.all[from.resource].file;
        let broken = |cause: &str| {
            file.error(value, format!("the `$ref` to `{}` is broken: {cause}", text.escape_debug()))
        };
        let resource = match reference {
            "" => from.resource,
            _ => {
                let url = join(&self.all[from.resource].url, reference);
                self.resource_at(url.ok_or_else(|| broken("it is not a URL"))?, reference, from)?
            }
        };
        // Some generators give every schema an id, and still mean the whole file by `#`.
        let of_file = self.by_root[&file.root.address()];
        let found = self.follow(resource, &fragment).or_else(|cause| {
            self.follow(of_file, &fragment).ok().filter(|_| reference.is_empty()).ok_or(cause)
        });
        let found = found.map_err(|cause| broken(&cause))?;
        let Resource { file: target, draft, ref url, root, .. } = self.all[found.resource];
        let is_whole_file =
            fragment.is_empty() && !reference.is_empty() && root.address() == target.root.address();
        if is_whole_file
            && (Draft::named_in(root).is_none() || non_schema::definitions_in(root).is_some())
        {
            non_schema::refuse(target, draft)?;
        }
        // Under a key that is no keyword, such as OpenAPI's `components`, the draft is not known yet.
        if !self.checked.contains(&found.address()) && Draft::named_in(root).is_none() {
            let (own, number) = (Draft::of(found.schema, draft), self.all.len());
            if own != draft {
                let (url, (anchors, dynamic_anchors)) = (url.clone(), Default::default());
                self.all.push(Resource {
                    file: target,
                    draft: own,
                    url,
                    root,
                    anchors,
                    dynamic_anchors,
                });
                self.by_root.insert(found.address(), number);
            }
        }
        self.index(self.within(found, found.schema))?;
        Ok(self.within(found, found.schema))
    }

    fn resource_at(
        &mut self,
        url: String,
        reference: &str,
        from: Location,
    ) -> Result<usize, SchemaError> {
        if let Some(known) = self.by_url.get(&url) {
            return Ok(*known);
        }
        let Resource { file, mut draft, .. } = self.all[from.resource];
        let file = match meta::draft_at(&url) {
            Some(of_meta) => {
                draft = of_meta;
                File::decode(Path::new(&url), meta::text(draft).into(), None)?
            }
            None => self.finder.find(&url, reference, file)?,
        };
        let resource = match self.by_url.get(&from_path(&file.path)) {
            Some(known) => *known,
            None => self.add(self.files.alloc(file), &url, draft)?.resource,
        };
        self.by_url.insert(url, resource);
        Ok(resource)
    }

    /// What a JSON pointer or an anchor names in a resource.
    fn follow(&self, resource: usize, fragment: &str) -> Result<Location<'s>, String> {
        let Resource { root, anchors, .. } = &self.all[resource];
        if !fragment.is_empty() && !fragment.starts_with('/') {
            let found = anchors.get(fragment).map(|schema| Location { schema, resource });
            return found.ok_or_else(|| format!("there is no anchor `{}`", excerpt(fragment)));
        }
        fragment.split('/').skip(1).try_fold(Location { schema: root, resource }, |outer, step| {
            let key = step.replace("~1", "/").replace("~0", "~");
            let item = || outer.schema.as_items()?.get(key.parse::<usize>().ok()?);
            let found = outer.schema.get(&key).or_else(item).map(|it| self.within(outer, it));
            found.ok_or_else(|| {
                let near = nearest(&key, outer.schema.entries().map(|it| it.0));
                let help = near.first().map(|it| format!("; did you mean `{}`?", excerpt(it)));
                format!("there is no `{}`{}", excerpt(&key), help.unwrap_or_default())
            })
        })
    }
}

fn id_of<'s>(schema: &'s Placed<'s>, draft: Draft) -> Option<&'s str> {
    draft.get(schema, "$id").or(draft.get(schema, "id"))?.as_str()
}

/// A reference as an absolute URL, without its fragment.
fn join(base: &str, reference: &str) -> Option<String> {
    const UNSAFE: &AsciiSet = &CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'[')
        .add(b']')
        .add(b'\\')
        .add(b'^')
        .add(b'`')
        .add(b'{')
        .add(b'|')
        .add(b'}');
    let reference = utf8_percent_encode(reference.split('#').next()?, UNSAFE).to_string();
    let joined = UriRef::parse(&*reference).ok()?.resolve_against(&Uri::parse(base).ok()?);
    // Nothing is relative to a URN, so the reference can only name a file.
    Some(joined.map_or_else(|_| format!("urn:file:{reference}"), |it| it.normalize().into_string()))
}
