# Aliases.
exec 2>&1
export HOME=/home/h
# script runs its input in a shell of its own, for what a subshell would read or end differently.
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }

(
	shopt -s expand_aliases
	alias hi='echo hello'
	echo `hi` $(hi)
)

script <<'END'
shopt -s expand_aliases
alias e='echo ' a=b b='c ' l='for i in 1 2; do' q="echo '" n='' s='e a;' c2='#' r='>f' ls='ls -d' if2=if o='{' x='y=1'
e a a
l e $i
done
q z'
n e a
s s
c2 foo
r e hi
cat f
ls /
if2 :
then e t
fi
o e g
}
x e a
z=1 e a
\e a
>f e a
cat f
e $(e a) `e a`
case e in e) e k;; esac
for e in e; do e $e; done
END

script <<'END'
shopt -s expand_aliases
alias a='echo a;' b='echo $((' c='(' d='echo ${' e=echo f='e ' g='hi' LEFT='{' 1='echo one' 'p=q=1' loop='while' dn=done
a a
b 1+1))
c e s )
f g f g
1
p
e $q
loop false
do :
dn
e
e() { :; }
alias echo='echo x'
e y
f f y
END

script <<'END'
shopt -s expand_aliases
alias e1='echo ' e2='e3 ' e3=z n='echo 1
' t='a=1 ' s='e1 e3'
e1 e2 e2 e3
n echo 2
t e1 e3
s e3
eval 'e1 e3'
(e1 e3)
cat <(e1 e3)
e1 \
e3
e1 >/dev/stdout e3
'e1' a
END

script <<'END'
shopt -s expand_aliases
f() { echo `hi` $(hi); }
alias hi='echo hello'
f
END

script <<'END'
shopt -s expand_aliases
alias e='echo ' a=b b='c '
e a a
END
