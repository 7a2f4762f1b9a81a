// Three promises, held on seeded projects. SEEDS=5000 runs more of them.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const graphql = require('graphql');
const graphqlImport = require('graphql-import');
const { importSchema } = require('../..');
const { mergeTypeDefs } = require('graphql-import-native/toolkit');
const { overlappingParts, ROOTS, rivalProject } = require('../support/random-schemas.js');

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 200) }, (_, index) => index + 1);
const MODES = ['pick', 'merge'];

/** For each object type, the type of each of its fields, over its definition and its extensions. */
function objectsIn(document) {
  const objects = new Map();
  for (const { kind, name, fields } of document.definitions) {
    if (!kind.startsWith('ObjectType')) continue;
    if (!objects.has(name.value)) objects.set(name.value, new Map());
    for (const field of fields) objects.get(name.value).set(field.name.value, field.type.name.value);
  }
  return objects;
}

const results = new Map();

/** Several tests look at each result. */
function expand(seed, schemaMode) {
  const key = `${seed} ${schemaMode}`;
  if (!results.has(key)) results.set(key, assemble(rivalProject(seed).schemas, schemaMode));
  return results.get(key);
}

function assemble(schemas, schemaMode) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  return { document: importSchema('file0', schemas, { schemaMode, onWarning, out: 'DocumentNode' }), warnings };
}

/** A project, with the few notions that the documented rules speak of. */
function study(seed) {
  const { files, schemas } = rivalProject(seed);
  const reach = (start, follows = () => true) => {
    const reached = new Set([start]);
    for (const file of reached) for (const line of files[file].imports) if (follows(line)) reached.add(line.to);
    return reached;
  };
  const mentions = files.flatMap(({ imports }, file) =>
    imports.flatMap(({ to, items }, index) =>
      items.map((item) => {
        const [name, field] = item.split('.');
        return { file, line: index + 1, to, name, field: field === '*' ? undefined : field, items };
      }),
    ),
  );
  const pieces = files.flatMap(({ types }, file) => types.map((type) => ({ ...type, file })));
  return {
    schemas,
    reach,
    mentions,
    whole: reach(0, ({ items }) => items.includes('*')),
    hides: (one, other) => one !== other && (one === 0 || (reach(one).has(other) && !reach(other).has(one))),
    limitsOf: (name) => mentions.filter((mention) => mention.name === name && mention.field),
    wholeAsksOf: (name) => mentions.filter((mention) => mention.name === name && !mention.field),
    piecesOf: (name, field) =>
      pieces.filter((piece) => piece.name === name && (!field || piece.fields.includes(field))),
    note: (mode, what) => `seed ${seed}, ${mode}: ${what}\n${Object.entries(schemas).flat().join('\n')}`,
  };
}

/** Whether a warning says that this field is published. The quoted source lines of a message do not count. */
const isAnnounced = (warnings, name, field) =>
  warnings.some(({ message }) => new RegExp(`^.*"${name}".*publishes[^:.]*: [^.]*\\b${field}\\b`).test(message));

/** What graphql-import publishes, and what it would publish of each type if something referred to it. */
function theirs({ schemas }, names) {
  const run = (more) =>
    objectsIn(graphql.parse(graphqlImport.importSchema('file0', { ...schemas, file0: `${schemas.file0}\n${more}` })));
  try {
    return {
      plain: run(''),
      probed: run(`type Probe { own: Own ${names.map((name) => `of${name}: ${name}`).join(' ')} }`),
    };
  } catch {
    // It throws on a field of a type that the file only passes on.
    return undefined;
  }
}

/** The row of the migration page that lets a field in, if there is one. */
function documentedField(project, mode, name, field) {
  const { piecesOf, limitsOf, wholeAsksOf, hides, whole, mentions } = project;
  const holders = piecesOf(name, field);
  const definers = piecesOf(name).filter((piece) => !piece.isExtension);
  if (limitsOf(name).some((limit) => limit.field === field)) return 'asked for by name';
  if (holders.some(({ file }) => file === 0)) return "the entry's";
  if (holders.some(({ isExtension }) => isExtension)) return 'an extension';
  if (mode === 'merge') {
    const isAsked = ({ file }) =>
      wholeAsksOf(name).length > 0 || mentions.some((each) => each.name === '*' && each.to === file);
    if (
      ROOTS.includes(name)
        ? holders.some(({ file }) => whole.has(file)) || wholeAsksOf(name).length > 0
        : holders.some(isAsked)
    )
      return 'merged';
  }
  if (ROOTS.includes(name)) return undefined;
  if (holders.some(({ file }) => definers.some((other) => hides(file, other.file)))) return "the importer's definition";
  // The rival that graphql-import takes is hidden by one that says the same of this field.
  if (holders.length > 1 && definers.some((one) => definers.some((other) => hides(one.file, other.file))))
    return "the importer's definition";
  return undefined;
}

test('a field that graphql-import would not publish comes by a documented difference, or with a warning that names it', () => {
  const seen = new Map();
  for (const seed of SEEDS) {
    const project = study(seed);
    for (const mode of MODES) {
      const { document, warnings } = expand(seed, mode);
      const ours = objectsIn(document);
      const { plain, probed } =
        theirs(
          project,
          [...ours.keys()].filter((name) => !ROOTS.includes(name)),
        ) ?? {};
      for (const [name, fields] of plain ? ours : []) {
        for (const field of fields.keys()) {
          if ((plain.get(name) ?? probed.get(name))?.has(field)) continue;
          const why = isAnnounced(warnings, name, field) ? 'announced' : documentedField(project, mode, name, field);
          assert.ok(why, project.note(mode, `${name}.${field} is published in silence`));
          seen.set(why, (seen.get(why) ?? 0) + 1);
        }
      }
    }
  }
  assert.equal(seen.size, 6, `The projects are too tame: ${[...seen]}`);
});

test('a type comes only if it is asked for, or the entry leads to it', () => {
  for (const seed of SEEDS) {
    const { mentions, piecesOf, whole, note } = study(seed);
    for (const mode of MODES) {
      const { document } = expand(seed, mode);
      const ours = objectsIn(document);
      const asks = (file) => file === 0 || (mode === 'merge' && whole.has(file));
      const isAsked = (name) =>
        ROOTS.includes(name) ||
        piecesOf(name).some(({ file }) => asks(file)) ||
        mentions.some((each) => each.name === name && asks(each.file));
      const reached = new Set([...ours.keys()].filter(isAsked));
      if (asks(1)) reached.add('Node');
      const implementers = document.definitions
        .filter((each) => each.interfaces?.length > 0)
        .map((each) => each.name.value);
      for (const name of reached) {
        const next =
          name === 'Node'
            ? implementers
            : [...(ours.get(name)?.values() ?? []), ...(implementers.includes(name) ? ['Node'] : [])];
        for (const other of next) reached.add(other);
      }
      for (const name of ours.keys()) assert.ok(reached.has(name), note(mode, `nothing leads to ${name}`));
    }
  }
});

test('what a Type.field leaves out is published only for an import that outranks it, or with a warning', () => {
  let hidden = 0;
  for (const seed of SEEDS) {
    const { mentions, piecesOf, limitsOf, wholeAsksOf, hides, note } = study(seed);
    for (const mode of MODES) {
      const { document, warnings } = expand(seed, mode);
      const ours = objectsIn(document);
      for (const { file, to, name } of mentions.filter((each) => each.field && !ROOTS.includes(each.name))) {
        const peers = limitsOf(name).filter((other) => !hides(file, other.file));
        const isMeant = (field) =>
          peers.some((peer) => peer.field === field) ||
          piecesOf(name, field).some(
            (piece) =>
              piece.file === 0 ||
              peers.some((peer) => peer.file === piece.file && (piece.isExtension || mode === 'merge')),
          ) ||
          wholeAsksOf(name).some((ask) => hides(ask.file, file));
        const offered = piecesOf(name)
          .filter((piece) => piece.file === to)
          .flatMap((piece) => piece.fields);
        for (const field of ours.has(name) ? offered.filter((each) => !isMeant(each)) : []) {
          if (!ours.get(name).has(field)) hidden++;
          else
            assert.ok(
              isAnnounced(warnings, name, field),
              note(mode, `${name}.${field} passes the limit of file${file}`),
            );
        }
      }
    }
  }
  assert.ok(hidden > SEEDS.length / 2, `only ${hidden} fields were hidden`);
});

test('nothing that a line asks for by name is missing without a warning', () => {
  let warned = 0;
  for (const seed of SEEDS) {
    const { mentions, piecesOf, limitsOf, whole, reach, note } = study(seed);
    for (const mode of MODES) {
      const { document, warnings } = expand(seed, mode);
      const ours = objectsIn(document);
      const hasWarning = ({ file, line, name, field, items }) =>
        warnings.some((warning) => {
          // Of two equal lines in a file, the first speaks for both.
          const at = mentions.find((each) => `file${each.file}` === warning.file && each.line === warning.line);
          const isSameLine = at?.file === file && (at.line === line || `${at.items}` === `${items}`);
          return isSameLine && warning.message.split('\n')[0].includes(field ? `"${name}.${field}"` : `"${name}`);
        });
      for (const mention of mentions.filter(({ name }) => name !== '*')) {
        const { file, to, name, field } = mention;
        const isRoot = ROOTS.includes(name);
        // An import of a type that nothing uses counts only in the entry.
        if (!isRoot && !ours.has(name) && file !== 0 && !(mode === 'merge' && whole.has(file))) continue;
        // A limit on the way may narrow an import of a whole root.
        if (isRoot && !field && file !== 0 && limitsOf(name).some((limit) => reach(limit.to).has(file))) continue;
        const isInFull = isRoot && (mode === 'pick' || whole.has(file));
        const wanted = field
          ? [field]
          : piecesOf(name).flatMap((piece) => (isInFull && piece.file === to ? piece.fields : []));
        if (ours.has(name) && wanted.every((each) => ours.get(name).has(each))) continue;
        assert.ok(hasWarning(mention), note(mode, `${name}.${field ?? '*'} of file${file} is missing in silence`));
        warned++;
      }
    }
  }
  assert.ok(warned > SEEDS.length / 2, `only ${warned} were missing`);
});

test('the result has each type once, and each field once over a type and its extensions', () => {
  for (const seed of SEEDS) {
    const { note } = study(seed);
    for (const mode of MODES) {
      const { document, warnings } = expand(seed, mode);
      if (warnings.some(({ code }) => code === 'UNDEFINED')) continue;
      assert.doesNotThrow(() => graphql.buildASTSchema(document), note(mode, 'it does not build'));
    }
  }
});

function faultsOf(document) {
  try {
    return graphql.validateSchema(graphql.buildASTSchema(document)).map(({ message }) => message);
  } catch (error) {
    return [error.message];
  }
}

test('parts that are valid merge into a valid schema, or give a CONFLICT', () => {
  const viaImports = (items, schemaMode) => (parts, onWarning) => {
    const lines = parts.map((_, index) => `# import ${items} from "part${index}"`);
    const schemas = Object.fromEntries(parts.map((part, index) => [`part${index}`, part]));
    return importSchema(lines.join('\n'), schemas, { schemaMode, onWarning, out: 'DocumentNode' });
  };
  const ways = {
    'whole files': viaImports('*', 'merge'),
    'names, in merge': viaImports('Query, Boat, Node', 'merge'),
    'roots, in pick': viaImports('Query.*', 'pick'),
    mergeTypeDefs: (parts, onWarning) => mergeTypeDefs(parts, { onWarning }),
  };
  const clean = Object.fromEntries(Object.keys(ways).map((way) => [way, 0]));
  for (const seed of SEEDS) {
    const parts = overlappingParts(seed).filter((part) => faultsOf(graphql.parse(part)).length === 0);
    for (const [way, merge] of parts.length > 1 ? Object.entries(ways) : []) {
      const note = `seed ${seed}, ${way}\n${parts.join('\n\n')}`;
      const warnings = [];
      let faults;
      try {
        faults = faultsOf(merge(parts, ({ code, message }) => warnings.push(`${code} ${message}`)));
      } catch (error) {
        assert.equal(error.code, 'CONFLICT', note);
        continue;
      }
      // A warning about a directive's value excuses nothing: that use is mended.
      const isDoubted = warnings.some((text) => /^CONFLICT .*(are not valid|imported last)/.test(text));
      assert.ok(faults.length === 0 || isDoubted, `${faults}\n${note}`);
      // graphql 16 does not look at default values.
      const isAccused = warnings.some((text) => /are not valid(?!.*default null)/.test(text));
      assert.ok(faults.length > 0 || !isAccused, `${warnings}\n${note}`);
      if (faults.length === 0) clean[way]++;
    }
  }
  for (const [way, count] of Object.entries(clean))
    assert.ok(count > SEEDS.length / 5, `${way}: only ${count} were valid`);
});
