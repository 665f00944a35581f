package triples

// A Store holds triples as one table of subjects and objects for each predicate.
type Store struct {
	*Dictionary
	tables     map[ID]*Table
	predicates []ID
}

// NewStore returns an empty store.
func NewStore() *Store { return &Store{Dictionary: NewDictionary(), tables: map[ID]*Table{}} }

// Table returns the table of a predicate, which it makes if there is none.
func (s *Store) Table(predicate ID) *Table {
	t := s.tables[predicate]
	if t == nil {
		t = NewTable(2)
		s.tables[predicate] = t
		s.predicates = append(s.predicates, predicate)
	}
	return t
}

// Existing returns the table of a predicate, or nil.
func (s *Store) Existing(predicate ID) *Table { return s.tables[predicate] }

// Predicates returns those that have a table, oldest first.
func (s *Store) Predicates() []ID { return s.predicates }
