#include "io/design/design-files.h"

#include "base/error.h"
#include "base/file-text.h"
#include "base/file.h"
#include "io/design/design-reading.h"
#include "io/design/marker-file.h"
#include "io/lefdef/def-scout.h"
#include "model/design/geometry/indices.h"
#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

#define WORDS_TO_RECOGNISE 400
#define FALLBACK_LEF_UNITS 2000
#define FALLBACK_DEF_UNITS 100
#define MAX_UNITS 1000000

/* What a first look at a file shows. */
typedef struct
{
  GrlDesignFileKind kind;
  int units; /* 0 if it gives none */
  int units_line;
} Glance;

static GrlDesignFileKind
kind_of_statement (const GrlReader *reader)
{
  if (grl_reader_is_any (reader, "DESIGN DIEAREA COMPONENTS NETS"))
    return GRL_DESIGN_FILE_DEF;
  if (grl_reader_is (reader, "LAYER"))
    return GRL_DESIGN_FILE_TECH_LEF;
  return grl_reader_is_any (reader, "MACRO VIA VIARULE") ? GRL_DESIGN_FILE_LEF
                                                         : GRL_DESIGN_FILE_NONE;
}

/* Reads the statements at the head of a LEF or DEF file, up to the first that tells them apart. */
static Glance
glance_at_head (GrlReader *reader)
{
  Glance glance = { 0 };
  gboolean has_header = FALSE;

  for (int i = 0; i < WORDS_TO_RECOGNISE && !reader->at_end; i++)
    {
      if (glance.kind == GRL_DESIGN_FILE_NONE)
        glance.kind = kind_of_statement (reader);
      if (grl_reader_is_any (reader, "LAYER MACRO VIA COMPONENTS"))
        break;
      has_header |= grl_reader_is_any (reader, "VERSION UNITS SITE BUSBITCHARS");
      if (grl_reader_is (reader, "PROPERTYDEFINITIONS"))
        grl_reader_skip_block (reader, grl_reader_name (reader));
      else if (grl_reader_accept (reader, "END") || grl_reader_accept (reader, "SITE"))
        grl_reader_next (reader);
      else if (grl_reader_accept (reader, "DATABASE") || grl_reader_accept (reader, "DISTANCE"))
        {
          glance.units_line = reader->line;
          grl_reader_expect (reader, "MICRONS");
          glance.units = grl_reader_count (reader);
          glance.units = glance.units > 0 ? glance.units : -1;
        }
      else if (!grl_reader_accept (reader, "UNITS"))
        grl_reader_skip_statement (reader);
    }
  if (glance.kind == GRL_DESIGN_FILE_NONE && has_header)
    glance.kind = GRL_DESIGN_FILE_LEF;
  return glance;
}

static Glance
glance_at (const char *text)
{
  g_autoptr (GrlDesign) scratch = NULL;
  const char *start = text + strspn (text, " \t\n");
  GrlReader reader;
  Glance glance = { 0 };

  if (*start == '<')
    return (Glance){ strstr (start, "<report-database") ? GRL_DESIGN_FILE_LYRDB : 0 };
  if (grl_markers_is_report (start))
    return (Glance){ GRL_DESIGN_FILE_REPORT };
  if (*start == '{')
    return glance;

  scratch = grl_design_new (1);
  grl_reader_init (&reader, scratch);
  grl_reader_open (&reader, "", text, 1);
  grl_reader_next (&reader);
  if (grl_reader_accept (&reader, "(")
      && (grl_reader_is_number (&reader) || grl_reader_is (&reader, ")")))
    glance.kind = GRL_DESIGN_FILE_GUIDE;
  else
    {
      grl_reader_open (&reader, "", text, 1);
      glance = glance_at_head (&reader);
    }
  grl_reader_clear (&reader);
  return glance;
}

GrlDesignFileKind
grl_design_file_kind (const char *text)
{
  return glance_at (text).kind;
}

gboolean
grl_paths_are_design (const char *const *paths)
{
  return grl_paths_hold (paths, GRL_INPUT_DESIGN);
}

static gint64
least_common_multiple (gint64 a, gint64 b)
{
  gint64 divisor = a;

  for (gint64 rest = b; rest != 0;)
    {
      gint64 next = divisor % rest;

      divisor = rest;
      rest = next;
    }
  return a / divisor * b;
}

/* A design in the smallest units in which those of all its files are whole. */
static GrlDesign *
new_design (const char *const *names, const Glance *glances, GError **error)
{
  gint64 units = 1;
  int def = GRL_NONE, def_units = 0;
  gboolean lef_has_units = FALSE;
  GrlDesign *design;

  for (int i = 0; names[i]; i++)
    {
      if (glances[i].kind == GRL_DESIGN_FILE_NONE)
        grl_fail_at (error, names[i], 1, _ ("this is no LEF, DEF, guide or marker file"));
      else if (glances[i].kind == GRL_DESIGN_FILE_DEF && def != GRL_NONE)
        grl_fail_at (error, names[i], 1, _ ("a design has one DEF file, and %s is given too"),
                     names[def]);
      else if (glances[i].units < 0
               || (units = least_common_multiple (units, MAX (glances[i].units, 1))) > MAX_UNITS)
        grl_fail_at (error, names[i], glances[i].units_line,
                     _ ("these units do not go with the other files’, or are out of range"));
      else
        {
          def = glances[i].kind == GRL_DESIGN_FILE_DEF ? i : def;
          lef_has_units |= def != i && glances[i].units > 0;
          continue;
        }
      return NULL;
    }
  if (def != GRL_NONE)
    def_units = glances[def].units > 0 ? glances[def].units : FALLBACK_DEF_UNITS;
  units = least_common_multiple (units, MAX (def_units, 1));
  design =
      grl_design_new ((int) least_common_multiple (units, lef_has_units ? 1 : FALLBACK_LEF_UNITS));
  design->def_units = def_units > 0 ? def_units : design->def_units;
  return design;
}

static int
find_row_height (const GrlDesign *design)
{
  int least = G_MAXINT;

  for (guint i = 0; i < design->macros->len; i++)
    {
      const GrlMacro *macro = design->macros->pdata[i];

      if (macro->height > 0 && g_ascii_strcasecmp (macro->class, "CORE") == 0)
        least = MIN (least, macro->height);
    }
  return least;
}

/* With FIRSTLASTPITCH there is a track on each edge of a row, and a wider gap beside it. */
static void
add_row_tracks (GrlTechLayer *layer, int edge_pitch, int row_height, GrlBox die)
{
  const int most_in_a_row = 64;
  int pitch = layer->pitch[GRL_HORIZONTAL];
  GrlTrackSet set = { die.y0, row_height, grl_box_height (die) / row_height + 1 };

  if (layer->direction != GRL_HORIZONTAL || row_height / pitch > most_in_a_row)
    return;
  g_array_append_val (layer->tracks[GRL_HORIZONTAL], set);
  for (set.start += edge_pitch; set.start <= die.y0 + row_height - edge_pitch; set.start += pitch)
    g_array_append_val (layer->tracks[GRL_HORIZONTAL], set);
}

/* Layers that the DEF gives no tracks take them from their pitch and offset. */
static void
add_default_tracks (GrlDesign *design, const int *edge_pitch)
{
  int row_height = find_row_height (design);
  GrlBox die = grl_box_is_empty (design->die)
                   ? (GrlBox){ 0, 0, GRL_MAX_COORDINATE, GRL_MAX_COORDINATE }
                   : design->die;

  for (int i = 1; i <= design->tech->n_layers; i++)
    {
      GrlTechLayer *layer = &design->tech->layers[i];
      gboolean has_own = layer->tracks[layer->direction]->len > 0;

      if (!has_own && edge_pitch[i] > 0 && row_height != G_MAXINT)
        add_row_tracks (layer, edge_pitch[i], row_height, die);
      for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL && !has_own; way++)
        {
          GrlBox lying = way == GRL_HORIZONTAL ? die : grl_box_transpose (die);
          int step = layer->pitch[way], offset = (layer->offset[way] % step + step) % step;
          GrlTrackSet set = { lying.y0 + offset, step,
                              (grl_box_height (lying) - offset) / step + 1 };

          if (layer->tracks[way]->len == 0)
            g_array_append_val (layer->tracks[way], set);
        }
    }
}

/* The special net that pins of each name are on. */
static GHashTable *
find_supplies (const GrlDesign *design)
{
  GHashTable *supplies = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < design->nets->len; i++)
    {
      const GrlDesignNet *net = grl_design_net (design, i);

      for (guint k = 0; net->special && k < net->terminals->len; k++)
        {
          GrlPinRef pin = grl_design_net_terminal (net, k);
          const GrlMacro *macro = pin.component == GRL_NONE
                                      ? NULL
                                      : grl_design_component (design, pin.component)->macro;

          if (macro)
            g_hash_table_insert (supplies, (char *) grl_macro_pin (macro, pin.pin)->name,
                                 (char *) net->name);
        }
    }
  return supplies;
}

/* Supply pins that no net claims still join their namesakes by abutment. */
static void
connect_open_supplies (GrlDesign *design)
{
  g_autoptr (GHashTable) supplies = NULL;

  for (guint i = 0; i < design->components->len; i++)
    {
      const GrlMacro *macro = grl_design_component (design, i)->macro;

      for (guint k = 0; macro && k < macro->pins->len; k++)
        {
          GrlPinRef terminal = { (int) i, (int) k };
          const GrlMacroPin *pin = grl_macro_pin (macro, k);
          const char *name;
          int net;

          if (!(pin->supply || pin->abutment)
              || grl_design_terminal_net (design, terminal) != GRL_NONE)
            continue;
          if (supplies == NULL)
            supplies = find_supplies (design);
          name = g_hash_table_lookup (supplies, pin->name);
          net = grl_design_add_net (design, name ? name : pin->name);
          grl_design_connect (design, net, terminal);
          grl_design_net (design, net)->supply |=
              pin->supply && !grl_design_net (design, net)->regular;
        }
    }
}

static void
finish (GrlReader *reader)
{
  GrlDesign *design = reader->design;
  GrlTech *tech = design->tech;
  int step = MAX (grl_tech_rules_limits (&tech->rules, 1).step, 1);

  tech->grid = (int) MIN (least_common_multiple (step, tech->rules.units / design->def_units),
                          GRL_MAX_COORDINATE);
  grl_reader_finish_rules (reader);
  grl_reader_adopt_stubs (reader);
  if (reader->text == design->def_text)
    grl_reader_forget (reader, reader->text);
  connect_open_supplies (design);
  grl_design_index_with_jobs (design, reader->jobs);
  grl_design_name_marker_sources (design);
  if (design->def_path && grl_box_is_empty (design->die))
    design->die = grl_design_bounds (design);
  add_default_tracks (design, reader->edge_pitch);
}

static void
read_file (GrlReader *reader, GrlDesignFileKind kind, const char *name, const char *text)
{
  GrlDesign *design = reader->design;
  GrlMarkerFile report = { design->markers, text, name, design->tech, design };

  name = grl_design_keep (design, name);
  if (kind != GRL_DESIGN_FILE_TECH_LEF && design->tech->n_layers == 0)
    grl_fail_at (&reader->error, name, 1,
                 _ ("none of the files defines a routing layer; add the technology LEF"));
  else if (kind > GRL_DESIGN_FILE_DEF && design->def_path == NULL)
    grl_fail_at (&reader->error, name, 1, _ ("guides and markers need their design; add its DEF"));
  else if (kind == GRL_DESIGN_FILE_REPORT)
    grl_read_report (&report, &reader->error);
  else if (kind == GRL_DESIGN_FILE_LYRDB)
    grl_read_lyrdb (&report, &reader->error);
  else if (kind == GRL_DESIGN_FILE_DEF)
    {
      design->def_path = name;
      design->def_text = design->def_owner != NULL ? (char *) text : g_strdup (text);
      grl_reader_open (reader, name, design->def_text, 1);
      grl_read_def (reader);
      grl_reader_finish_nets (reader);
    }
  else
    {
      grl_reader_open (reader, name, text, 1);
      (kind == GRL_DESIGN_FILE_GUIDE ? grl_read_guides : grl_read_lef) (reader);
    }
}

/* The design may keep a text by its owner, if `owners` is not NULL. */
static GrlDesign *
parse (const char *const *names, const char *const *texts, GBytes *const *owners,
       const GPtrArray *later, GrlDesignReading reading, GError **error)
{
  guint n_files = g_strv_length ((GStrv) names);
  g_autofree Glance *glances = g_new0 (Glance, n_files + 1);
  g_autoptr (GrlDesign) design = NULL;
  GrlReader reader;

  g_return_val_if_fail (n_files > 0, NULL);
  for (guint i = 0; i < n_files; i++)
    glances[i] = glance_at (texts[i]);
  design = new_design (names, glances, error);
  if (design == NULL)
    return NULL;

  grl_reader_init (&reader, design);
  reader.jobs = grl_budget_get_jobs (&(GrlBudget){ .jobs = reading.jobs });
  reader.forgets = reading.forgets_text;
  reader.later_files = later;
  for (GrlDesignFileKind kind = GRL_DESIGN_FILE_TECH_LEF; kind <= GRL_DESIGN_FILE_LYRDB; kind++)
    for (guint i = 0; i < n_files && !reader.error; i++)
      if (glances[i].kind == kind)
        {
          if (kind < GRL_DESIGN_FILE_DEF && reader.lef_units == 0)
            reader.lef_units = glances[i].units;
          if (kind == GRL_DESIGN_FILE_DEF && owners != NULL)
            design->def_owner = g_bytes_ref (owners[i]);
          read_file (&reader, kind, names[i], texts[i]);
        }
  if (!reader.error && design->tech->n_layers == 0)
    read_file (&reader, GRL_DESIGN_FILE_LEF, names[0], "");
  if (reader.error)
    {
      g_propagate_error (error, g_steal_pointer (&reader.error));
      g_clear_pointer (&design, grl_design_unref);
    }
  else
    finish (&reader);
  grl_reader_clear (&reader);
  if (design != NULL && reading.forgets_text)
    {
      design->def_text = NULL;
      g_clear_pointer (&design->def_owner, g_bytes_unref);
    }
  return g_steal_pointer (&design);
}

GrlDesign *
grl_design_parse (const char *const *names, const char *const *texts, GError **error)
{
  return parse (names, texts, NULL, NULL, (GrlDesignReading){ 0 }, error);
}

/* A router that has nothing to report leaves an empty report. */
static gboolean
is_empty_report (const GrlInput *input)
{
  return (grl_path_has_suffix (input->path, ".rpt") || grl_path_has_suffix (input->path, ".drc"))
         && input->text == NULL && input->bytes != NULL && grl_bytes_are_blank (input->bytes);
}

GrlDesign *
grl_inputs_parse_design_with (const GrlInputs *self, GrlDesignReading reading, GError **error)
{
  g_autoptr (GPtrArray) owners = g_ptr_array_new ();
  g_autoptr (GPtrArray) later = g_ptr_array_new ();
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GPtrArray) texts = g_ptr_array_new ();
  g_autoptr (GrlDesign) design = NULL;

  for (int i = 0; i < grl_inputs_len (self); i++)
    {
      const GrlInput *input = grl_inputs_at (self, i);

      if ((names->len > 0 || i + 1 < grl_inputs_len (self)) && is_empty_report (input))
        continue;
      if (grl_input_get_text (input, error) == NULL)
        return NULL;
      g_ptr_array_add (names, input->path);
      g_ptr_array_add (texts, (char *) input->text);
      g_ptr_array_add (owners, input->text_owner);
      if (input->is_later)
        g_ptr_array_add (later, input->path);
    }
  if (names->len == 0)
    {
      grl_fail (error, GRL_ERROR_INPUT, _ ("name the LEF and DEF files to read"));
      return NULL;
    }
  g_ptr_array_add (names, NULL);
  design = parse ((const char *const *) names->pdata, (const char *const *) texts->pdata,
                  (GBytes *const *) owners->pdata, later, reading, error);
  return design && grl_inputs_apply_limits (self, design->tech, error) ? g_steal_pointer (&design)
                                                                       : NULL;
}

GrlDesign *
grl_inputs_parse_design (const GrlInputs *self, GError **error)
{
  return grl_inputs_parse_design_with (self, (GrlDesignReading){ 0 }, error);
}

GrlDesign *
grl_design_load (const char *const *paths, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_inputs_read (paths);

  return grl_inputs_parse_design (inputs, error);
}
