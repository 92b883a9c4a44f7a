import { describe, expect, test } from 'vitest';
import { relpermFromFrame } from '../../src-renderer/components/setup/from-frame.ts';
import {
  draftOf,
  shownFields,
  studyFrom,
  sweepableFields,
  SWEPT_KINDS,
  usualStudy,
  withKind,
  withParameter,
} from '../../src-renderer/components/setup/study-draft.ts';
import { EXAMPLES } from '../../src-shared/studies/examples.ts';
import { fieldsOf, studyForms } from '../../src-shared/studies/form.ts';
import { pointStudies } from '../../src-shared/studies/sweep-points.ts';

const image = { path: 'rock.tif', voxelSizeUm: 2, poreLabels: [0, 2] };

function draftWith(kind, entries = {}) {
  const draft = draftOf(usualStudy(kind, image), 'Mine');
  return { ...draft, entries: { ...draft.entries, ...entries } };
}

const choicesOf = (draft, key) =>
  shownFields(fieldsOf(draft.form), draft)
    .find((field) => field.key === key)
    .choices.map(({ value }) => value);

describe('a form', () => {
  test.each(studyForms().flatMap(({ kind }) => (kind === 'sweep' || kind === 'comparison' ? [] : kind)))(
    'left alone gives the usual %s study',
    (kind) => {
      expect(studyFrom(draftWith(kind))).toEqual({ ...usualStudy(kind, image), name: 'Mine' });
    },
  );

  test.each(EXAMPLES)('keeps every setting of the example $id', ({ study }) => {
    expect(studyFrom(draftOf(study, study.name))).toEqual(study);
  });

  test('reads lists, oil labels and the angles of minerals', () => {
    const entries = {
      saturations: '0.3, 0.5',
      start: 'image',
      oilLabels: ['2'],
      'wettability.minerals': { 1: '130', 3: ' ' },
    };
    expect(studyFrom(draftWith('relperm', entries))).toMatchObject({
      saturations: [0.3, 0.5],
      oilLabels: [2],
      wettability: { minerals: [{ label: 1, contactAngleDeg: 130 }] },
    });
  });

  test('takes a pressure in pascals, or with a unit of its own', () => {
    const pressuresOf = (pressuresPa) =>
      studyFrom(draftWith('capillary-pressure', { pressuresPa })).pressuresPa;
    expect(pressuresOf('2000, -500')).toEqual([2000, -500]);
    expect(pressuresOf('2, -0.5 kPa')).toEqual([2000, -500]);
  });

  test('leaves a hidden field out of the study, even a bad one', () => {
    const entries = { capillaryNumber: 'fast', pressureDropPa: '500' };
    expect(studyFrom(draftWith('flood', { ...entries, control: 'pressure' }))).toMatchObject({
      capillaryNumber: 1e-3,
      pressureDropPa: 500,
    });
    expect(studyFrom(draftWith('flood', { pressureDropPa: '500' })).pressureDropPa).toBeUndefined();
  });

  test.each([
    [{ saturations: '0.3, wet' }, /^Water saturations: /],
    [{ saturations: '0.3, 7' }, /^Each entry of Water saturations must be a number from 0 to 1/],
    [{ start: 'image' }, /^Oil labels: choose at least one/],
    [{ 'wettability.minerals': { 1: '200' } }, /^Angle of each mineral must be a number from 0 to 180/],
  ])('names the field at fault in %j', (entries, message) => {
    expect(() => studyFrom(draftWith('relperm', entries))).toThrow(message);
  });
});

describe('a sweep', () => {
  test('repeats the study as it is set up, and comes back the same from a copy', () => {
    const draft = withParameter(
      withKind(draftWith('sweep', { 'fluids.viscosityRatio': '5' }), 'relperm'),
      'fluids.tensionMnPerM',
    );
    draft.sweep.values = '10, 20';
    const study = studyFrom(draft);
    expect(pointStudies(study)).toMatchObject(
      [10, 20].map((tensionMnPerM) => ({ kind: 'relperm', fluids: { tensionMnPerM, viscosityRatio: 5 } })),
    );
    expect(studyFrom(draftOf(study, 'Mine'))).toEqual(study);
  });

  test.each(SWEPT_KINDS)('of a %s study accepts every setting that it offers', (kind) => {
    const draft = withKind(draftWith('sweep'), kind);
    const withValues = sweepableFields(draft).filter(({ key }) => draft.entries[key] !== '');
    expect(withValues.length).toBeGreaterThan(2);
    for (const { key } of withValues)
      expect(pointStudies(studyFrom(withParameter(draft, key)))[0].kind).toBe(kind);
  });

  test('refuses a bad value by the name of its setting', () => {
    const draft = draftWith('sweep');
    draft.sweep.values = '40, 400';
    expect(() => studyFrom(draft)).toThrow(/^Contact angle must be a number from 0 to 180.*not 400/);
  });
});

describe('relative permeability from a frame', () => {
  const study = studyFrom(draftWith('flood', { axis: 'x', 'fluids.contactAngleDeg': '120' }));
  const history = [0, 100, 200, 300].map((step) => ({ step, stageIndex: Number(step > 100) }));
  const flood = { id: 3, study, history, hasEnded: true };

  test('has the flood’s axis, fluids and stage', () => {
    expect(relpermFromFrame(flood, { part: 1, step: 200 })).toMatchObject({
      axis: 'x',
      fluids: study.fluids,
      stages: ['imbibition'],
      startFile: '../3/frames/1-200.frame',
    });
  });

  test('takes the exact phase map at the end of a stage, once there is one', () => {
    const key = { part: 0, step: 100 };
    expect(relpermFromFrame(flood, key).startFile).toBe('../3/phases-1-drainage.tif');
    expect(relpermFromFrame({ ...flood, hasEnded: false }, key).startFile).toBe('../3/frames/0-100.frame');
  });

  test('is offered only from a timeline, and lets go of the frame for another start', () => {
    const draft = draftOf(relpermFromFrame(flood, { part: 0, step: 0 }), 'Mine');
    expect(choicesOf(draftWith('relperm'), 'start')).not.toContain('frame');
    expect(choicesOf(draft, 'start')).toContain('frame');
    draft.entries.start = 'morphological';
    expect(studyFrom(draft).startFile).toBeUndefined();
  });
});
