;;; The derived forms of R7RS. A name that starts with % is hidden from programs.

(define-syntax let
  (syntax-rules ()
    ((_ ((name value) ...) form . forms) ((lambda (name ...) form . forms) value ...))
    ((_ (binding ...) form . forms)
     (syntax-error "each binding of `let` must be `(name value)`:" (binding ...)))
    ((_ loop ((name value) ...) form . forms)
     ((letrec ((loop (lambda (name ...) form . forms))) loop) value ...))))

(define-syntax let*
  (syntax-rules ()
    ((_ () form . forms) (let () form . forms))
    ((_ ((name value)) form . forms) (let ((name value)) form . forms))
    ((_ ((name value) . later) form . forms) (let ((name value)) (let* later form . forms)))))

(define-syntax letrec*
  (syntax-rules ()
    ((_ ((name value) ...) form . forms)
     (%if-distinct ((name ...)) (let () (define name value) ... (let () form . forms))))))

(define-syntax and
  (syntax-rules ()
    ((_) #t)
    ((_ last) last)
    ((_ first . rest) (if first (and . rest) #f))))

(define-syntax or
  (syntax-rules ()
    ((_) #f)
    ((_ last) last)
    ((_ first . rest) (let ((value first)) (if value value (or . rest))))))

(define-syntax when
  (syntax-rules () ((_ test form . forms) (if test (let () form . forms)))))

(define-syntax unless
  (syntax-rules () ((_ test form . forms) (if (not test) (let () form . forms)))))

(define-syntax cond
  (syntax-rules (else =>)
    ((_) (if #f #f))
    ((_ (else form . forms)) (let () form . forms))
    ((_ (else . forms) clause . clauses) (syntax-error "`else` must be the last clause of `cond`"))
    ((_ (test => receiver) . clauses)
     (let ((value test)) (if value (receiver value) (cond . clauses))))
    ((_ (test) . clauses) (or test (cond . clauses)))
    ((_ (test . forms)) (if test (let () . forms)))
    ((_ (test . forms) . clauses) (if test (let () . forms) (cond . clauses)))))

(define-syntax case
  (syntax-rules () ((_ expression clause ...) (let ((key expression)) (%case key clause ...)))))

(define-syntax %case
  (syntax-rules (else =>)
    ((_ key) (if #f #f))
    ((_ key (else => receiver)) (receiver key))
    ((_ key (else form . forms)) (let () form . forms))
    ((_ key ((datum ...) => receiver) . clauses)
     (if (memv key '(datum ...)) (receiver key) (%case key . clauses)))
    ((_ key ((datum ...) form . forms) . clauses)
     (if (memv key '(datum ...)) (let () form . forms) (%case key . clauses)))
    ((_ key clause . clauses) (syntax-error "`case` cannot have this clause here:" clause))))

(define-syntax do
  (syntax-rules ()
    ((_ ((name start . step) ...) (test result ...) form ...)
     (let loop ((name start) ...)
       (if test (begin result ...) (begin form ... (loop (%step name . step) ...)))))))

(define-syntax %step
  (syntax-rules ()
    ((_ name) name)
    ((_ name step) step)
    ((_ name . steps) (syntax-error "`do` takes at most one step for" name))))

(define-syntax let*-values
  (syntax-rules ()
    ((_ () form . forms) (let () form . forms))
    ((_ ((formals value) . later) form . forms)
     (call-with-values (lambda () value) (lambda formals (let*-values later form . forms))))))

(define-syntax let-values
  (syntax-rules ()
    ((_ (only) form . forms) (let*-values (only) form . forms))
    ((_ ((formals value) ...) form . forms)
     (%if-distinct (formals ...) (%let-values ((formals value) ...) () form . forms)))))

;; Every value is closed over before any of the names is in scope.
(define-syntax %let-values
  (syntax-rules ()
    ((_ () ((formals value producer) ...) . forms)
     (let ((producer (lambda () value)) ...) (let*-values ((formals (producer)) ...) . forms)))
    ((_ ((formals value) . later) (done ...) . forms)
     (%let-values later (done ... (formals value producer)) . forms))))

(define-syntax define-values
  (syntax-rules ()
    ((_ (name ...) value) (%define-values (name ...) (name ...) value))
    ((_ (name ... . rest) value) (%define-values (name ... . rest) (name ... rest) value))))

(define-syntax %define-values
  (syntax-rules ()
    ((_ formals (name ...) value)
     (begin
       (define results (call-with-values (lambda () value) (lambda formals (list name ...))))
       (define name (let ((first (car results))) (set! results (cdr results)) first))
       ...))))

(define-syntax case-lambda
  (syntax-rules ()
    ((_ (formals form . forms) ...)
     (lambda arguments
       (cond ((%fits? formals arguments) (apply (lambda formals form . forms) arguments))
             ...
             (else (error "no clause of `case-lambda` takes these arguments:" arguments)))))))

(define-syntax %fits?
  (syntax-rules ()
    ((_ (name ...) arguments) (= (length arguments) (length '(name ...))))
    ((_ (name ... . rest) arguments) (>= (length arguments) (length '(name ...))))))

(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) form . forms)
     (%parameterize (list parameter ...) (list value ...) (lambda () form . forms)))))

(define-syntax delay-force
  (syntax-rules () ((_ promise) (%promise #f (lambda () promise)))))

(define-syntax delay
  (syntax-rules () ((_ value) (delay-force (%promise #t value)))))

(define-syntax guard
  (syntax-rules (else)
    ((_ (name clause ... (else . last)) form . forms)
     (%guard (lambda () form . forms) (lambda (name again) (cond clause ... (else . last)))))
    ((_ (name clause ...) form . forms)
     (%guard (lambda () form . forms) (lambda (name again) (cond clause ... (else (again))))))))

(define-syntax define-record-type
  (syntax-rules ()
    ((_ type #f . rest) (define-record-type type (unused) . rest))
    ((_ type constructor #f . rest) (define-record-type type constructor unused . rest))
    ((_ type (constructor given ...) predicate field ...)
     (%if-fields (given ...) (field ...)
       (%define-record type (constructor given ...) predicate field ...)))
    ((_ type constructor predicate (field . procedures) ...)
     (define-record-type type (constructor field ...) predicate (field . procedures) ...))))

(define-syntax %define-record
  (syntax-rules ()
    ((_ type (constructor given ...) predicate (field . procedures) ...)
     (begin
       (define type (make-record-type 'type (%distinct '(field ...))))
       (define constructor
         (let ((make (record-constructor type)) (field #f) ...)
           (lambda (given ...) (make field ...))))
       (define predicate (record-predicate type))
       (%define-fields type () (field . procedures) ...)))))

;; Fields that a macro made may be spelt alike, so each is known by those before it.
(define-syntax %define-fields
  (syntax-rules ()
    ((_ type earlier) (begin))
    ((_ type earlier (field accessor modifier ...) . later)
     (begin
       (define accessor (record-accessor type (%field-name '(field . earlier))))
       (define modifier (record-modifier type (%field-name '(field . earlier))))
       ...
       (%define-fields type (field . earlier) . later)))))
