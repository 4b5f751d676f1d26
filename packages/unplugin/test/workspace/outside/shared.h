typedef struct {
    int first_field;
} shared_record;
