/* One direction of the LSTM in network/lstm.py, fused with the product that turns its states into tag scores.
 *
 * A few sentences, the lanes, take each time step together, so that their states never leave the processor's cache.
 * Matrices come as panels of PANEL columns. A panel of gates has f, o and g of the same WIDTH units, scaled to -2 z. */

enum {
    GATES = 3,
    PANEL = GATES * WIDTH,
    TILE = WIDTH / 2, /* Lanes whose sums over one panel fit the processor's registers. */
    LANES = 16,
    CACHE_LINE = 64 / sizeof(float),
};

typedef struct {
    int64_t size, tags, sentences, step; /* `step` is 1 to read forwards and -1 to read backwards. */
    const int64_t *firsts, *lengths;     /* (sentences,), the longest first: the token that each is entered at. */
    const int64_t *rows;                 /* (tokens,): each token's row of `gates`. */
    const float *gates;                  /* (distinct tokens, panels, PANEL): x W + b. */
    const float *recurrent;              /* (panels, size, PANEL): U. */
    const float *to_tags;                /* (panels of tags, size, PANEL): this direction's part of V. */
    float *scores;                       /* (tokens, tags), which h V is added to. */
    float *work;                         /* (3, LANES, size): the cells, and the states of two steps. */
} Lstm;

/* Add to `sums` the product of a tile's states, with the shape (TILE, size), and the first `vectors` of a panel. */
INLINE void add_product(Vector sums[TILE][GATES], const float *states, const float *panel, int64_t size, int vectors) {
    for (int64_t unit = 0; unit < size; unit++, panel += PANEL) {
        Vector weights[GATES] = {load(panel), load(panel + WIDTH), load(panel + 2 * WIDTH)};
#pragma GCC unroll 8
        for (int lane = 0; lane < TILE; lane++)
            for (int at = 0; at < vectors; at++) sums[lane][at] += weights[at] * states[lane * size + unit];
    }
}

/* With e = exp(-2 z), sigmoid(2 z) is 1 / (1 + e) and tanh(z) is (1 - e) / (1 + e). The quotients are merged. */
INLINE void update(const Vector gates[GATES], float *cell, float *state) {
    Vector forget = exponential(gates[0]), output = exponential(gates[1]), content = exponential(gates[2]);
    Vector new_cell = (load(cell) * (1 + content) + forget * (1 - content)) / ((1 + forget) * (1 + content));
    Vector squashed = exponential(-2 * new_cell);
    store(cell, new_cell);
    store(state, (1 - squashed) / ((1 + squashed) * (1 + output)));
}

/* One time step of the first `active` lanes. `inputs` has a row of gates for every lane, idle ones too.
 * There are no states `before` the first step. */
INLINE void advance(const Lstm *lstm, int active, const float **inputs, const float *before, float *states) {
    int64_t size = lstm->size;
    for (int64_t unit = 0; unit < size; unit += WIDTH)
        for (int first = 0; first < active; first += TILE) {
            Vector sums[TILE][GATES] = {0};
            for (int lane = 0; lane < TILE; lane++) { /* They arrive from memory while the product is worked out. */
                for (int at = 0; at < PANEL; at += CACHE_LINE)
                    __builtin_prefetch(inputs[first + lane] + GATES * unit + at);
                __builtin_prefetch(inputs[first + lane] + GATES * unit + PANEL - 1);
            }
            if (before) add_product(sums, before + first * size, lstm->recurrent + GATES * unit * size, size, GATES);
#pragma GCC unroll 8
            for (int lane = 0; lane < TILE; lane++) {
                const float *input = inputs[first + lane] + GATES * unit;
                Vector gates[GATES] = {
                    sums[lane][0] + load(input),
                    sums[lane][1] + load(input + WIDTH),
                    sums[lane][2] + load(input + 2 * WIDTH),
                };
                int64_t place = (first + lane) * size + unit;
                update(gates, lstm->work + place, states + place);
            }
        }
}

INLINE void add_scores(const Lstm *lstm, int active, const int64_t *tokens, const float *states) {
    for (int64_t tag = 0; tag < lstm->tags; tag += PANEL)
        for (int first = 0; first < active; first += TILE) {
            Vector sums[TILE][GATES] = {0};
            const float *own = states + first * lstm->size, *panel = lstm->to_tags + tag * lstm->size;
            int64_t columns = lstm->tags - tag < PANEL ? lstm->tags - tag : PANEL;
            /* With a constant for `vectors`, the compiler keeps the sums in registers. */
            if (columns <= WIDTH) add_product(sums, own, panel, lstm->size, 1);
            else if (columns <= 2 * WIDTH) add_product(sums, own, panel, lstm->size, 2);
            else add_product(sums, own, panel, lstm->size, 3);
            float found[TILE][PANEL];
            memcpy(found, sums, sizeof found);
            for (int lane = 0; lane < TILE && first + lane < active; lane++) {
                float *scores = lstm->scores + tokens[first + lane] * lstm->tags + tag;
                for (int64_t column = 0; column < columns; column++) scores[column] += found[lane][column];
            }
        }
}

KERNEL void run_lstm(const Lstm *lstm) {
    int64_t room = LANES * lstm->size;
    for (int64_t sentence = 0; sentence < lstm->sentences; sentence += LANES) {
        const int64_t *firsts = lstm->firsts + sentence, *lengths = lstm->lengths + sentence;
        int active = lstm->sentences - sentence < LANES ? lstm->sentences - sentence : LANES;
        memset(lstm->work, 0, 3 * room * sizeof(float));
        for (int64_t time = 0; time < lengths[0]; time++) {
            while (lengths[active - 1] <= time) active--;
            int64_t tokens[LANES];
            const float *inputs[LANES];
            for (int lane = 0; lane < LANES; lane++) {
                tokens[lane] = firsts[lane < active ? lane : 0] + lstm->step * time;
                inputs[lane] = lstm->gates + lstm->rows[tokens[lane]] * GATES * lstm->size;
                __builtin_prefetch(lstm->scores + tokens[lane] * lstm->tags);
                __builtin_prefetch(lstm->scores + (tokens[lane] + 1) * lstm->tags - 1);
            }
            float *before = lstm->work + (1 + time % 2) * room, *states = lstm->work + (2 - time % 2) * room;
            advance(lstm, active, inputs, time ? before : NULL, states);
            add_scores(lstm, active, tokens, states);
        }
    }
}
