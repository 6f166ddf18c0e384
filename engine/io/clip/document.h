/* The .gridlock document: a whole problem as JSON, described in docs/formats.md. */
#pragma once

#include "io/json-reader.h"
#include "io/json.h"
#include "model/problem.h"

#define GRL_DOCUMENT_TYPE "gridlock-document"
#define GRL_DOCUMENT_FORMAT 1

gboolean grl_document_recognise (const char *text);
GrlProblem *grl_document_read (const char *text, const char *path, GError **error);
char *grl_document_write (const GrlProblem *problem, GPtrArray *losses, GError **error);

/* The member "grid". Reading gives NULL after an error. */
void grl_document_write_grid (GrlJson *json, const GrlGrid *grid);
GrlGrid *grl_document_read_grid (GrlJsonReader *reader, JsonObject *root);

/* The member "technology". Reading gives one even after an error. */
void grl_document_write_tech (GrlJson *json, const GrlTech *tech);
GrlTech *grl_document_read_tech (GrlJsonReader *reader, JsonObject *root);

/* The members that a pin, fixed metal and a cell have in a window of a design. */
void grl_document_write_real (GrlJson *json, const GrlReal *real);
GrlReal grl_document_read_real (GrlJsonReader *reader, JsonObject *object, GrlProblem *problem);
void grl_document_write_placement (GrlJson *json, const GrlCell *cell);
void grl_document_read_placement (GrlJsonReader *reader, JsonObject *object, GrlCell *cell);

/* The member "surroundings" of such a window. */
void grl_document_write_surroundings (GrlJson *json, const GrlSurroundings *self);
void grl_document_read_surroundings (GrlJsonReader *reader, JsonObject *root, GrlProblem *problem);

/* The name by which a rule's value on a layer is saved, or NULL if it has none there. A window
 * saves those of the layers above its grid too, since proofs for any router use them. */
const char *grl_document_rule_layer (const GrlProblem *problem, GrlRuleId id, int layer);
